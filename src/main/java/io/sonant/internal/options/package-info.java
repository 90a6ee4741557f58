/** What the public options are made of: their declarations, their values and their names. */
@NullMarked
package io.sonant.internal.options;

import org.jspecify.annotations.NullMarked;
