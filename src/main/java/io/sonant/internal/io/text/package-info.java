/** Lines and tables of numbers, as people and spreadsheets save them. */
@NullMarked
package io.sonant.internal.io.text;

import org.jspecify.annotations.NullMarked;
