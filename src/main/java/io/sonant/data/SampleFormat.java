package io.sonant.data;

/** How the samples of a written WAV file are stored. */
public enum SampleFormat {
    /** 16-bit integers, the default. */
    PCM_16(16),
    /** 24-bit integers. */
    PCM_24(24),
    /** 32-bit floating point. */
    FLOAT(32);

    private final int bits;

    SampleFormat(int bits) {
        this.bits = bits;
    }

    /** The size of one sample in bits. */
    public int bits() {
        return bits;
    }
}
