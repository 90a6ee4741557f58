/** Spectral envelope methods. */
@NullMarked
package io.sonant.internal.envelope;

import org.jspecify.annotations.NullMarked;
