/** Kernels on tiles of 16 frames, each in a plain and a Vector API version with the same bits. */
@NullMarked
package io.sonant.internal.simd;

import org.jspecify.annotations.NullMarked;
