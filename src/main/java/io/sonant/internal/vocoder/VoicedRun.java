package io.sonant.internal.vocoder;

import static io.sonant.internal.simd.Tiles.LANES;

import io.sonant.data.FrameGrid;
import io.sonant.internal.compute.Recording;
import java.util.Arrays;

/**
 * The {@link Aperiodicity} of consecutive voiced frames. Where runs start and end does not depend on the caller's
 * blocks, so neither does the result. An instance reuses its memory and belongs to one thread.
 */
final class VoicedRun {
    private static final double KNOT_SECONDS = 0.005;

    /** Windows closer than this would say the same, so frames between them are interpolated. */
    private static final double WINDOW_STEP_SECONDS = 0.0105;

    /** The longest run, which bounds memory whatever the hop. */
    private static final double RUN_SECONDS = 1.5;

    /** High voices are predicted from several periods away: noise in a narrow formant still resembles itself nearer. */
    private static final double USUAL_LAG_SECONDS = 0.0055;

    /** How far the period around a run may exceed the longest one in it. */
    private static final double PERIOD_ALLOWANCE = 1.25;

    private final NoiseBands bands;
    private final int periodMargin;
    private final int knotSpacing;
    private final InterpolatedSound excerpt = new InterpolatedSound();
    private final PeriodMap periods;
    private final BandNoise noise;
    private final int[] starts = new int[LANES];

    /** [windows][bands]: the logarithm of aperiodicity at every {@link #stride} frames, and at the last. */
    private final double[] levels;

    private float[] previous = new float[0];
    private float[] next = new float[0];
    private int first;
    private int last;
    private int stride;

    VoicedRun(int rate) {
        bands = new NoiseBands(rate, 0.032, 500, 0.25);
        NoiseBands lagBands = new NoiseBands(rate, 0.012, 1000, 0.4);
        knotSpacing = (int) Math.round(KNOT_SECONDS * rate);
        periodMargin = (bands.windowLength + lagBands.windowLength) / 2 + 2 * knotSpacing;
        periods = new PeriodMap(lagBands, knotSpacing);
        noise = new BandNoise(bands);
        levels = new double[Aperiodicity.BLOCK_FRAMES * bands.count()];
    }

    /** Measures the run that holds a voiced frame, and returns the frame after it. */
    int measureAround(Recording recording, int frame) {
        FrameGrid grid = recording.grid();
        double fitting = Math.min(Aperiodicity.BLOCK_FRAMES, RUN_SECONDS / grid.hopSeconds());
        int longest = Integer.highestOneBit((int) Math.max(1, fitting));
        int limit = (int) Math.min(grid.frames(), (frame / longest + 1L) * longest);
        first = frame;
        while (first % longest > 0 && recording.frameF0(first - 1) > 0) {
            first--;
        }
        double lowestHz = recording.frameF0(first);
        for (last = first; last + 1 < limit && recording.frameF0(last + 1) > 0; last++) {
            lowestHz = Math.min(lowestHz, recording.frameF0(last + 1));
        }
        stride = (int) Math.max(1, Math.min(longest, WINDOW_STEP_SECONDS / grid.hopSeconds()));
        measureWindows(recording, align(recording, lowestHz));
        return last + 1;
    }

    /** Writes the bins of one frame of the run: level outside the middles of the outer bands, geometric between. */
    void writeRow(int frame, int fftSize, float[] result, int offset) {
        int window = (frame - first) / stride;
        int before = windowFrame(window);
        double share = frame == before ? 0 : (double) (frame - before) / (windowFrame(window + 1) - before);
        int row = window * bands.count();
        int nextRow = frame == before ? row : row + bands.count();
        double level = levels[row] + share * (levels[nextRow] - levels[row]);
        double value = Math.exp(level);
        int from = offset;
        for (int band = 0; band < bands.count(); band++) {
            int to = offset + (int) (bands.center(band) * fftSize + 0.5);
            double target = levels[row + band] + share * (levels[nextRow + band] - levels[row + band]);
            if (to > from) {
                value = fillGeometric(result, from, to, value, Math.exp((target - level) / (to - from)));
                level = target;
            }
            from = to;
        }
        Arrays.fill(result, from, offset + fftSize / 2 + 1, (float) value);
    }

    /** Reads the sound around the run, and its previous and next periods. Returns the sample at which they start. */
    private long align(Recording recording, double lowestHz) {
        int cycles = (int) Math.max(1, Math.round(lowestHz * USUAL_LAG_SECONDS));
        double lag = cycles * recording.period(lowestHz);
        double longestLag = PERIOD_ALLOWANCE * lag;
        int margin = periodMargin + (int) longestLag;
        long start = recording.grid().center(first) - margin;
        int length = (int) (recording.grid().center(last) + margin - start);
        if (next.length < length) {
            previous = new float[2 * length];
            next = new float[2 * length];
        }
        excerpt.load(recording.signal(), start, length);
        periods.guess(recording.f0(), recording.rate(), start, length, cycles, lag, longestLag);
        periods.refine(excerpt, next);
        periods.previousPeriod(excerpt, previous);
        periods.nextPeriod(excerpt, next);
        return start;
    }

    private void measureWindows(Recording recording, long start) {
        int windows = (last - first + stride - 1) / stride + 1;
        for (int window = 0; window < windows; window++) {
            if (window % LANES == 0) {
                measureTile(recording.grid(), window, start);
            }
            double f0 = recording.frameF0(windowFrame(window)) / recording.rate();
            noise.logLevels(window % LANES, f0, levels, window * bands.count());
        }
    }

    private void measureTile(FrameGrid grid, int firstWindow, long start) {
        for (int lane = 0; lane < LANES; lane++) {
            starts[lane] = (int) (grid.center(windowFrame(firstWindow + lane)) - start) - bands.windowLength / 2;
        }
        noise.measure(starts, previous, excerpt.samples(), next);
    }

    private int windowFrame(int window) {
        return first + Math.min(last - first, window * stride);
    }

    /** Fills a range with a geometric series and returns its next term. */
    private static double fillGeometric(float[] result, int from, int to, double start, double factor) {
        // Four values a step, since each step waits for the product of the last.
        double square = factor * factor;
        double value = start;
        int i = from;
        for (; i + 3 < to; i += 4, value *= square * square) {
            result[i] = (float) value;
            result[i + 1] = (float) (value * factor);
            result[i + 2] = (float) (value * square);
            result[i + 3] = (float) (value * square * factor);
        }
        for (; i < to; i++, value *= factor) {
            result[i] = (float) value;
        }
        return value;
    }
}
