/** Chooses between the CPU and a GPU, tests a GPU against the CPU, and times both. */
@NullMarked
package io.sonant.internal.devices;

import org.jspecify.annotations.NullMarked;
