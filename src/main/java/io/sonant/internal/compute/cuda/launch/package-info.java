/** Joins callers' jobs into launches, and runs them on the streams' threads. */
@NullMarked
package io.sonant.internal.compute.cuda.launch;

import org.jspecify.annotations.NullMarked;
