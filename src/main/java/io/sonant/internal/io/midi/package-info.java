/** Reads melodies from standard MIDI files. */
@NullMarked
package io.sonant.internal.io.midi;

import org.jspecify.annotations.NullMarked;
