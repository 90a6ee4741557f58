/** Finds recordings on Hadoop file systems, and turns them into rows on Spark's executors. */
@NullMarked
package io.sonant.internal.spark;

import org.jspecify.annotations.NullMarked;
