/** Arithmetic on many frames at once. These types hide how the frames lie in the vector kernels' tiles. */
@NullMarked
package io.sonant.internal.dsp.batch;

import org.jspecify.annotations.NullMarked;
