/** The analysis of one recording: F0 first, then blocks of frames. */
@NullMarked
package io.sonant.internal.analysis;

import org.jspecify.annotations.NullMarked;
