/** All-pole models of a set of spectral components. */
@NullMarked
package io.sonant.internal.envelope.allpole;

import org.jspecify.annotations.NullMarked;
