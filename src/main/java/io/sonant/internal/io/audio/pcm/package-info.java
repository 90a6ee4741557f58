/** What every decoder gives, and the uncompressed formats: WAV, AIFF, AU and SPHERE. */
@NullMarked
package io.sonant.internal.io.audio.pcm;

import org.jspecify.annotations.NullMarked;
