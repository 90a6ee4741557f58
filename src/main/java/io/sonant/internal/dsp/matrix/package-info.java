/** Small matrices in double precision, on the vector kernels. */
@NullMarked
package io.sonant.internal.dsp.matrix;

import org.jspecify.annotations.NullMarked;
