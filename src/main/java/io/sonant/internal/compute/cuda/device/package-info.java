/** One GPU through JCuda: its context, streams, memory, kernels and libraries. */
@NullMarked
package io.sonant.internal.compute.cuda.device;

import org.jspecify.annotations.NullMarked;
