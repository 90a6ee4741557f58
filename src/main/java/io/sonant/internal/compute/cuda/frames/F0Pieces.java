package io.sonant.internal.compute.cuda.frames;

import io.sonant.data.F0Track;
import io.sonant.internal.compute.Recording;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The F0 that sizes the windows over a range of samples, as straight pieces. A kernel finds each window's period from
 * them: doing that here, at every sample, would be most of the host's work. Where pieces start depends only on the
 * recording, so a period's bits do too.
 */
final class F0Pieces {
    /** The words of a piece on the device. */
    static final int WORDS = 4;

    /** A piece also starts at every multiple of this, so that its start is near the sound that is on the device. */
    private static final int LONGEST = 1 << 16;

    private final Recording recording;
    private long[] starts = new long[64];
    private float[] firstValues = new float[starts.length];
    private float[] slopes = new float[starts.length];
    private int count;
    private double lowest = Double.MAX_VALUE;

    F0Pieces(Recording recording, SoundRange range) {
        this.recording = recording;
        int point = lastPointUpTo(range.start());
        long start = Math.max(range.start() & -LONGEST, point < 0 ? Long.MIN_VALUE : firstSample(point));
        while (start < range.end()) {
            while (point + 1 < recording.f0().size() && firstSample(point + 1) <= start) {
                point++;
            }
            long end = Math.min((start & -LONGEST) + LONGEST, nextBend(point, start));
            add(start, end);
            start = end;
        }
    }

    /** A bound on the reach of every window, with room for the device's rounding. */
    int reach() {
        return (int) recording.period(lowest * recording.rate()) + 1;
    }

    /** The number of the piece that holds a sample. */
    int holding(long sample) {
        int found = Arrays.binarySearch(starts, 0, count, sample);
        return found >= 0 ? found : -found - 2;
    }

    /** Writes a piece for the device, where the part's sound lies. */
    void put(int piece, FrameStep.Part<?> part, ByteBuffer target) {
        target.putInt(part.soundIndex(starts[piece])).putInt(part.soundIndex(starts[piece + 1]));
        target.putFloat(firstValues[piece]).putFloat(slopes[piece]);
    }

    /** F0 is linear between voiced points. Between a voiced and an unvoiced one it jumps, at a sample that stands alone. */
    private long nextBend(int point, long after) {
        F0Track f0 = recording.f0();
        if (point + 1 == f0.size()) {
            return Long.MAX_VALUE;
        }
        long next = firstSample(point + 1);
        if (point >= 0 && (f0.hz(point) == 0) != (f0.hz(point + 1) == 0)) {
            long middle = Math.round((f0.seconds(point) + f0.seconds(point + 1)) / 2 * recording.rate());
            return after <= middle ? Math.min(next, Math.max(middle, after + 1)) : next;
        }
        return next;
    }

    private void add(long start, long end) {
        if (count + 1 == starts.length) {
            starts = Arrays.copyOf(starts, 2 * starts.length);
            firstValues = Arrays.copyOf(firstValues, starts.length);
            slopes = Arrays.copyOf(slopes, starts.length);
        }
        double first = cyclesPerSample(start);
        double last = cyclesPerSample(end - 1);
        lowest = Math.min(lowest, Math.min(first, last));
        starts[count] = start;
        starts[count + 1] = end;
        firstValues[count] = (float) first;
        slopes[count++] = (float) ((last - first) / Math.max(1, end - 1 - start));
    }

    private double cyclesPerSample(long sample) {
        double hz = recording.f0().at((double) Math.max(0, sample) / recording.rate());
        return (hz > 0 ? hz : Recording.UNVOICED_HZ) / recording.rate();
    }

    private long firstSample(int point) {
        return (long) Math.ceil(recording.f0().seconds(point) * recording.rate());
    }

    /** The last point of the track that is not after a sample, or -1. */
    private int lastPointUpTo(long sample) {
        int low = -1;
        for (int high = recording.f0().size() - 1; low < high; ) {
            int middle = (low + high + 1) / 2;
            if (firstSample(middle) <= sample) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }
}
