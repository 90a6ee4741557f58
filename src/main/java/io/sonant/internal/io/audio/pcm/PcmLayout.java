package io.sonant.internal.io.audio.pcm;

import java.util.List;

/**
 * Where a file keeps its interleaved, uncompressed samples.
 *
 * @param start the position of the first sample
 * @param bytes the size of all samples as the header claims it, or {@link #TO_THE_END}
 * @param doubts warnings about a header that does not fit the samples
 * @param speakers the bits of WAV's channel mask, or 0
 */
public record PcmLayout(
        double rate, int channels, PcmEncoding encoding, long start, long bytes, List<String> doubts, int speakers) {
    /** The size that a writer could not fill in, because it wrote to a pipe or was stopped. */
    static final long TO_THE_END = -1;

    PcmLayout(double rate, int channels, PcmEncoding encoding, long start, long bytes) {
        this(rate, channels, encoding, start, bytes, List.of(), 0);
    }
}
