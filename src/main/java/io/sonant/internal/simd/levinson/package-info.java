/** The kernels of the cepstral solves. */
@NullMarked
package io.sonant.internal.simd.levinson;

import org.jspecify.annotations.NullMarked;
