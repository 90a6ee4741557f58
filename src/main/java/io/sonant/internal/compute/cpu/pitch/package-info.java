/** The F0 tracker's operations on the CPU. */
@NullMarked
package io.sonant.internal.compute.cpu.pitch;

import org.jspecify.annotations.NullMarked;
