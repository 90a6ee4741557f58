/** The heights of the harmonics at each instant, and the spans over which they stay on one envelope. */
@NullMarked
package io.sonant.internal.envelope.peaks;

import org.jspecify.annotations.NullMarked;
