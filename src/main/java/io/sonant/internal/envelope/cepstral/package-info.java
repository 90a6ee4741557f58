/** Cepstral and all-pole envelopes, fitted to the harmonics of one frame or of many. */
@NullMarked
package io.sonant.internal.envelope.cepstral;

import org.jspecify.annotations.NullMarked;
