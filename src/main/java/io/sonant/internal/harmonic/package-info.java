/** Pitch, time and formant change: a sound is analysed into the harmonic model, changed there, and synthesised. */
@NullMarked
package io.sonant.internal.harmonic;

import org.jspecify.annotations.NullMarked;
