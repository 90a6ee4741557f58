/** The batched operations that a back end computes, and the threads that feed it. */
@NullMarked
package io.sonant.internal.compute;

import org.jspecify.annotations.NullMarked;
