/** Reading and writing audio files. */
@NullMarked
package io.sonant.internal.io.audio;

import org.jspecify.annotations.NullMarked;
