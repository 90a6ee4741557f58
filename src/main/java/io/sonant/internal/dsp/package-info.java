/** Signals, transforms, windows and resampling. */
@NullMarked
package io.sonant.internal.dsp;

import org.jspecify.annotations.NullMarked;
