/** The entry point, {@link io.sonant.Sonant}. */
@NullMarked
package io.sonant;

import org.jspecify.annotations.NullMarked;
