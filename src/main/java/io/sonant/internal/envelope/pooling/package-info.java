/** Cepstra fitted to the pooled harmonics of many instants, and the envelopes between such fits. */
@NullMarked
package io.sonant.internal.envelope.pooling;

import org.jspecify.annotations.NullMarked;
