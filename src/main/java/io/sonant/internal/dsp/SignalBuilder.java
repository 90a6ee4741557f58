package io.sonant.internal.dsp;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Collects blocks of samples into a {@link Signal}: on the heap while it is short, and in a temporary file beyond that.
 * For one thread. Closing discards what was appended, unless {@link #build} has handed it on.
 */
public final class SignalBuilder implements AutoCloseable {
    /** 16 MB: 95 seconds at 44.1 kHz, or four minutes at 16 kHz. */
    public static final int HEAP_SAMPLES = 1 << 22;

    private static final float[] EMPTY = {};

    private final int rate;
    private final int heapLimit;
    private float[] samples = EMPTY;
    private @Nullable SpooledSignal spool;
    private long length;

    /** Starts a signal of unknown length. */
    public SignalBuilder(int rate) {
        this(rate, 0);
    }

    /** Starts a signal whose likely length is known, which saves copies. A wrong guess does no harm. */
    public SignalBuilder(int rate, long expectedLength) {
        this(rate, expectedLength, HEAP_SAMPLES);
    }

    /** Starts a signal that keeps at most {@code heapLimit} samples on the heap, as when it is one of many channels. */
    public SignalBuilder(int rate, long expectedLength, int heapLimit) {
        this.rate = rate;
        this.heapLimit = heapLimit;
        if (expectedLength > 0 && expectedLength <= heapLimit) {
            samples = new float[(int) expectedLength];
        }
    }

    /** Appends a whole array. */
    public SignalBuilder append(float[] block) {
        return append(block, 0, block.length);
    }

    /** Appends {@code block[offset...offset + count)}. */
    public SignalBuilder append(float[] block, int offset, int count) {
        Objects.checkFromIndexSize(offset, count, block.length);
        if (spool == null && length + count > heapLimit) {
            spool = SpooledSignal.create(rate);
            spool.append(samples, 0, (int) length);
            samples = EMPTY;
        }
        if (spool != null) {
            spool.append(block, offset, count);
        } else {
            if (length + count > samples.length) {
                samples = Arrays.copyOf(samples, (int) Math.min(heapLimit, Math.max(length + count, 2 * length)));
            }
            System.arraycopy(block, offset, samples, (int) length, count);
        }
        length += count;
        return this;
    }

    /** The number of samples so far. */
    public long length() {
        return length;
    }

    /** Hands the samples to a signal, which the caller closes, and leaves the builder empty. */
    public Signal build() {
        Signal signal = spool;
        if (signal == null) {
            signal = Signal.of(length == samples.length ? samples : Arrays.copyOf(samples, (int) length), rate);
        }
        spool = null;
        close();
        return signal;
    }

    @Override
    public void close() {
        if (spool != null) {
            spool.close();
        }
        spool = null;
        samples = EMPTY;
        length = 0;
    }
}
