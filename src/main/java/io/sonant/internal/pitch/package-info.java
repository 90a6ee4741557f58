/** F0 tracking. */
@NullMarked
package io.sonant.internal.pitch;

import org.jspecify.annotations.NullMarked;
