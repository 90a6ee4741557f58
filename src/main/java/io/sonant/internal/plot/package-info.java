/** Pictures and the corpus report. */
@NullMarked
package io.sonant.internal.plot;

import org.jspecify.annotations.NullMarked;
