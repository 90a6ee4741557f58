/** The F0 tracker's operations on the device. */
@NullMarked
package io.sonant.internal.compute.cuda.pitch;

import org.jspecify.annotations.NullMarked;
