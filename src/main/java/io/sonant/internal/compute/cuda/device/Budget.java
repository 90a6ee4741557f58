package io.sonant.internal.compute.cuda.device;

/**
 * How large a launch may be.
 *
 * @param launchBytes the most input and output of one launch
 * @param chunkValues the samples in one call of cuFFT; a launch goes through its frames in chunks of this size
 */
public record Budget(long launchBytes, int chunkValues) {
    private static final long MOST_LAUNCH_BYTES = 96 << 20;
    private static final long LEAST_LAUNCH_BYTES = 64 << 10;
    private static final int LEAST_CHUNK_VALUES = 1 << 13;

    /** 256 KiB of signal for each multiprocessor: enough to fill it, and near its share of a recent card's L2 cache. */
    private static final int CHUNK_VALUES_PER_MULTIPROCESSOR = 1 << 16;

    /** A chunk has up to six buffers of floats. */
    private static final int BYTES_PER_CHUNK_VALUE = 6 * Float.BYTES;

    /** The best size for a device, within which two streams, with their blocks rounded up, need half of what is free. */
    public static Budget of(int multiprocessors, long freeBytes) {
        long share = freeBytes / 12;
        int chunk = multiprocessors * CHUNK_VALUES_PER_MULTIPROCESSOR;
        while (chunk > LEAST_CHUNK_VALUES && 2L * BYTES_PER_CHUNK_VALUE * chunk > share) {
            chunk /= 2;
        }
        return new Budget(Math.max(LEAST_LAUNCH_BYTES, Math.min(MOST_LAUNCH_BYTES, share)), chunk);
    }

    public Budget halved() {
        return new Budget(Math.max(LEAST_LAUNCH_BYTES, launchBytes / 2), Math.max(LEAST_CHUNK_VALUES, chunkValues / 2));
    }

    public boolean isLeast() {
        return launchBytes <= LEAST_LAUNCH_BYTES && chunkValues <= LEAST_CHUNK_VALUES;
    }

    /** The transforms of a size in a chunk. */
    int chunkRows(int fftSize) {
        return Math.max(1, chunkValues / fftSize);
    }
}
