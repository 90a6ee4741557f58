/** The batches of the F0 tracker, each with its equations. */
@NullMarked
package io.sonant.internal.compute.pitch;

import org.jspecify.annotations.NullMarked;
