/** Kernels that make samples: the oscillator bank and the resampler. */
@NullMarked
package io.sonant.internal.simd.sound;

import org.jspecify.annotations.NullMarked;
