package io.sonant.internal.envelope.cepstral;

/** A method that needs harmonics, bound to one recording. Safe to call from many threads. */
interface VoicedFit {
    /**
     * Writes the envelopes of the voiced ones among {@code count} frames, as power, to rows {@code firstRow} and on of
     * an array of shape [][bins]. A row that it has no harmonics for stays zero.
     */
    void fill(int firstFrame, int count, float[] envelopes, int firstRow);
}
