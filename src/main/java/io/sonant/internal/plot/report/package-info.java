/** The corpus report: one HTML page, which needs no fonts or graphics to be written. */
@NullMarked
package io.sonant.internal.plot.report;

import org.jspecify.annotations.NullMarked;
