/** Aperiodicity, mel-cepstra, synthesis and cross synthesis. */
@NullMarked
package io.sonant.internal.vocoder;

import org.jspecify.annotations.NullMarked;
