/** A batch of frames on the device: its steps, and the launch whose sound and arrays they share. */
@NullMarked
package io.sonant.internal.compute.cuda.frames;

import org.jspecify.annotations.NullMarked;
