/** F0 tracks and pitch curves from the files of other tools. */
@NullMarked
package io.sonant.internal.io.f0;

import org.jspecify.annotations.NullMarked;
