/** The stages of the other packages, in their causal forms, joined to streams. */
@NullMarked
package io.sonant.internal.live;

import org.jspecify.annotations.NullMarked;
