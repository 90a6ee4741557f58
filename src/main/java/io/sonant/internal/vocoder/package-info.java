/** Synthesis from F0, envelope and aperiodicity, and the codes in which those are stored. */
@NullMarked
package io.sonant.internal.vocoder;

import org.jspecify.annotations.NullMarked;
