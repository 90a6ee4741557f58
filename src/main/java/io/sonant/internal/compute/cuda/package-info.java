/** The CUDA back end. */
@NullMarked
package io.sonant.internal.compute.cuda;

import org.jspecify.annotations.NullMarked;
