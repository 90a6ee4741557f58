/** Immutable values and options that go in and out of {@link io.sonant.Sonant}. */
@NullMarked
package io.sonant.data;

import org.jspecify.annotations.NullMarked;
