package io.sonant.internal.compute;

import java.util.Arrays;

/**
 * Marks that cut a recording into spans of half a period, from just before its start. They are fixed for the whole
 * recording, so that no result depends on where a block begins. Only every 256th is stored.
 */
public final class HalfPeriods {
    /** Marks that {@link #around} gives beyond each end of the stretch, at least. */
    static final int MARGIN = 3;

    private static final int STORED_EVERY = 256;

    private final Recording recording;
    private double[] stored = new double[16];
    private int count = 1;

    /** The marks of a recording, which are found as far as they are asked for. For any number of threads. */
    public HalfPeriods(Recording recording) {
        this.recording = recording;
        stored[0] = -MARGIN * periodAt(0);
    }

    /** The period in samples at a position in samples. Before the recording, its first period holds. */
    private double periodAt(double position) {
        return recording.period(recording.f0().at(Math.max(0, position) / recording.rate()));
    }

    /** Positions in samples: {@link #MARGIN} marks up to {@code from}, those between, and as many after {@code to}. */
    public double[] around(double from, double to) {
        double mark = storedWellBefore(from);
        double[] marks = new double[4 * STORED_EVERY];
        int size = 0;
        int upToFrom = 0;
        for (int after = 0; after < MARGIN; mark = next(mark)) {
            marks = size == marks.length ? Arrays.copyOf(marks, 2 * size) : marks;
            marks[size++] = mark;
            upToFrom += mark <= from ? 1 : 0;
            after += mark > to ? 1 : 0;
        }
        return Arrays.copyOfRange(marks, upToFrom - MARGIN, size);
    }

    /** The last stored mark but one up to a position, which leaves room for the margin. */
    private synchronized double storedWellBefore(double position) {
        while (position > 0 && stored[count - 1] <= position) {
            double mark = stored[count - 1];
            for (int i = 0; i < STORED_EVERY; i++) {
                mark = next(mark);
            }
            stored = count == stored.length ? Arrays.copyOf(stored, 2 * count) : stored;
            stored[count++] = mark;
        }
        int found = Arrays.binarySearch(stored, 0, count, position);
        return stored[Math.max(0, (found >= 0 ? found : -found - 2) - 1)];
    }

    private double next(double mark) {
        return mark + Math.max(1.001, periodAt(mark + periodAt(mark) / 4) / 2);
    }
}
