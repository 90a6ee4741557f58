/** Analysis on Apache Spark 4. The cluster brings Spark. */
@NullMarked
package io.sonant.spark;

import org.jspecify.annotations.NullMarked;
