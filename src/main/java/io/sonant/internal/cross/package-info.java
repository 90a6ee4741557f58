/** Cross synthesis, in which a voice's envelope filters a carrier, and the time-varying filter that it uses. */
@NullMarked
package io.sonant.internal.cross;

import org.jspecify.annotations.NullMarked;
