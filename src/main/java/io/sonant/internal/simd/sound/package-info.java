/** Kernels that make samples: the oscillator bank, the resampler and the spline. */
@NullMarked
package io.sonant.internal.simd.sound;

import org.jspecify.annotations.NullMarked;
