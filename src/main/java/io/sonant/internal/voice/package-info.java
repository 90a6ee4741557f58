/** A sound made ready for the methods: cleaned, with its F0. */
@NullMarked
package io.sonant.internal.voice;

import org.jspecify.annotations.NullMarked;
