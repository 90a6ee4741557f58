/** The files that an analysis leaves in its output folder. */
@NullMarked
package io.sonant.internal.io.results;

import org.jspecify.annotations.NullMarked;
