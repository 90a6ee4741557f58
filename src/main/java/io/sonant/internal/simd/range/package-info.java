/** The kernels of the multi-frame method. */
@NullMarked
package io.sonant.internal.simd.range;

import org.jspecify.annotations.NullMarked;
