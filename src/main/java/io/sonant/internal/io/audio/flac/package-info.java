/** The FLAC format, as RFC 9639 defines it. */
@NullMarked
package io.sonant.internal.io.audio.flac;

import org.jspecify.annotations.NullMarked;
