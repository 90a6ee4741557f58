/** The kernels of aperiodicity and of the spectral codes. */
@NullMarked
package io.sonant.internal.simd.vocoder;

import org.jspecify.annotations.NullMarked;
