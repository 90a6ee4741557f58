/** What phoneticians measure in a voice: formants, level, noise and the balance of the first harmonics. */
@NullMarked
package io.sonant.internal.phonetics;

import org.jspecify.annotations.NullMarked;
