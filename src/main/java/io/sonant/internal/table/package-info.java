/** Summarises a folder of results as a table, with a row for each recording or labelled interval. */
@NullMarked
package io.sonant.internal.table;

import org.jspecify.annotations.NullMarked;
