/** Kernels for small matrices in double precision. */
@NullMarked
package io.sonant.internal.simd.matrix;

import org.jspecify.annotations.NullMarked;
