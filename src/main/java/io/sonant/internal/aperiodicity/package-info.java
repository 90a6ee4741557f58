/** The share of noise in a voice, band by band. */
@NullMarked
package io.sonant.internal.aperiodicity;

import org.jspecify.annotations.NullMarked;
