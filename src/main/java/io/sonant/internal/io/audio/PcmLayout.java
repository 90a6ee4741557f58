package io.sonant.internal.io.audio;

import java.util.List;

/**
 * Where a file keeps its interleaved, uncompressed samples.
 *
 * @param start the position of the first sample
 * @param bytes the size of all samples as the header claims it, or {@link #TO_THE_END}
 * @param doubts warnings about a header that does not fit the samples
 */
record PcmLayout(
        String format, double rate, int channels, PcmEncoding encoding, long start, long bytes, List<String> doubts) {
    /** The size that a writer could not fill in, because it wrote to a pipe or was stopped. */
    static final long TO_THE_END = -1;

    PcmLayout(String format, double rate, int channels, PcmEncoding encoding, long start, long bytes) {
        this(format, rate, channels, encoding, start, bytes, List.of());
    }
}
