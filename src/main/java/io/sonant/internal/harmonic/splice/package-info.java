/**
 * What has no pitch to change, copied from the input: unvoiced sound, and all that lies outside a local edit. Its
 * duration is changed by repeating or leaving out short pieces.
 */
@NullMarked
package io.sonant.internal.harmonic.splice;

import org.jspecify.annotations.NullMarked;
