package io.sonant.internal.dsp;

import java.util.Arrays;

/**
 * The last samples of a stream. Positions count from the stream's first sample, before which there is silence. Each sample is kept twice, so
 * that all of them lie in one piece of an array. Belongs to one thread.
 */
public final class RecentSound {
    private final int capacity;
    private final float[] samples;
    private long count;

    /** Keeps at least so many samples. */
    public RecentSound(int kept) {
        capacity = 2 * Integer.highestOneBit(kept);
        // Windows that are computed side by side read on behind their own ends.
        samples = new float[3 * capacity];
    }

    /** Appends a sample. */
    public void add(float sample) {
        int place = (int) (count++ & (capacity - 1));
        samples[place] = sample;
        samples[place + capacity] = sample;
    }

    /** The number of samples so far, which is the position of the next. */
    public long count() {
        return count;
    }

    /** The array that {@link #index} points into. */
    public float[] samples() {
        return samples;
    }

    /** Where a position lies in the array, until the next sample is added. */
    public int index(long position) {
        return (int) (capacity + (count & (capacity - 1)) - (count - position));
    }

    /** The sample at a position that is still kept. */
    public float at(long position) {
        return samples[index(position)];
    }

    /** A view of the last {@code length} samples, which moves on with the stream. */
    public Signal newest(int length, int rate) {
        return new Signal() {
            @Override
            public int rate() {
                return rate;
            }

            @Override
            public long length() {
                return length;
            }

            @Override
            public void read(long start, float[] target, int offset, int wanted) {
                int known = (int) Math.max(0, Math.min(wanted, length - start));
                System.arraycopy(samples, index(count - length + start), target, offset, known);
                Arrays.fill(target, offset + known, offset + wanted, 0);
            }
        };
    }

    /** Starts a new stream. */
    public void clear() {
        Arrays.fill(samples, 0);
        count = 0;
    }
}
