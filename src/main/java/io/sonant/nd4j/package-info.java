/** Sonant's values as ND4J arrays, singly and in padded batches. The program brings ND4J and its back end. */
@NullMarked
package io.sonant.nd4j;

import org.jspecify.annotations.NullMarked;
