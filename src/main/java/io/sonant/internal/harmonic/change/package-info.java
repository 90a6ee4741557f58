/** From the frames of a voice to the frames of that voice with another pitch, duration or vocal tract. */
@NullMarked
package io.sonant.internal.harmonic.change;

import org.jspecify.annotations.NullMarked;
