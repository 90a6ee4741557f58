/** Turns a scale or a melody into the pitch curve that takes a voice there. */
@NullMarked
package io.sonant.internal.harmonic.tuning;

import org.jspecify.annotations.NullMarked;
