/** What clinics and voice labs report: jitter, shimmer, voice breaks, CPPS and vibrato, by the definitions of Praat's manual. */
@NullMarked
package io.sonant.internal.phonetics.report;

import org.jspecify.annotations.NullMarked;
