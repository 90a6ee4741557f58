/** The adaptive harmonic model, and pitch, time and formant change with it. */
@NullMarked
package io.sonant.internal.harmonic;

import org.jspecify.annotations.NullMarked;
