package io.sonant.internal.dsp;

/**
 * One channel of finite samples with random access, in memory or spooled to disk. It reads as zero outside its length.
 * Safe to read from many threads. Methods take it in blocks, so their memory does not grow with it.
 */
public interface Signal extends AutoCloseable {
    /** Samples per second. */
    int rate();

    /** The number of samples. */
    long length();

    /** Copies {@code count} samples from {@code start}, which may be negative, to {@code target[offset...]}. */
    void read(long start, float[] target, int offset, int count);

    /** Returns {@code count} samples from {@code start}, which may be negative. */
    default float[] read(long start, int count) {
        float[] samples = new float[count];
        read(start, samples, 0, count);
        return samples;
    }

    /** Frees the spool, if there is one. */
    @Override
    default void close() {}

    /** Changes samples that {@link #read(long, float[], int, int) read} has just copied, with the same arguments. */
    @FunctionalInterface
    interface Edit {
        /** Changes {@code target[offset...]} in place. It is called from many threads. */
        void apply(long start, float[] target, int offset, int count);
    }

    /** A view whose samples are changed as they are read. It owns nothing. */
    default Signal edited(Edit edit) {
        return new EditedSignal(this, edit);
    }

    /** A view of an array, without a copy. */
    static Signal of(float[] samples, int rate) {
        return new ArraySignal(samples, rate);
    }
}
