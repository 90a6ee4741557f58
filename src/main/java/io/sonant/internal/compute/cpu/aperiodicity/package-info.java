/** The CPU's steps for an aperiodicity request. */
@NullMarked
package io.sonant.internal.compute.cpu.aperiodicity;

import org.jspecify.annotations.NullMarked;
