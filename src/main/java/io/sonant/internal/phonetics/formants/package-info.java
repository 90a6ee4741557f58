/** Formants, as resonances fitted to the harmonics that a steady stretch of voice has traced. */
@NullMarked
package io.sonant.internal.phonetics.formants;

import org.jspecify.annotations.NullMarked;
