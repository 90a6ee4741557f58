/** The commands. */
@NullMarked
package io.sonant.internal.cli;

import org.jspecify.annotations.NullMarked;
