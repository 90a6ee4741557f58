/** The kernels of the F0 tracker. */
@NullMarked
package io.sonant.internal.simd.pitch;

import org.jspecify.annotations.NullMarked;
