package io.sonant.internal.vocoder;

import static io.sonant.internal.simd.Tiles.LANES;

import io.sonant.data.FrameGrid;
import io.sonant.internal.envelope.Recording;
import java.util.Arrays;

/** The {@link Aperiodicity} of consecutive voiced frames. An instance reuses its memory and belongs to one thread. */
final class VoicedRun {
    private static final double FLOOR = 0.001;

    /** Voiced frames stay under this, since WORLD's tools take a frame that comes closer to 1 for unvoiced. */
    private static final double VOICED_CEILING = 0.99;

    private static final double KNOT_SECONDS = 0.005;

    /** The longest run, which bounds memory whatever the hop. */
    private static final double RUN_SECONDS = 1.5;

    /** High voices are predicted from several periods away: noise in a narrow formant still resembles itself nearer. */
    private static final double USUAL_LAG_SECONDS = 0.0055;

    /** How far the period around a run may exceed the longest one in it. */
    private static final double PERIOD_ALLOWANCE = 1.25;

    private static final double POOLED_HARMONICS = 1.1;
    private static final int PREVIOUS = 0;
    private static final int NEXT = 1;
    private static final int CENTER = 2;

    private final Recording recording;
    private final Bands bands;
    private final Bands lagBands;
    private final int knotSpacing;
    private final int runFrames;
    private final Excerpt excerpt = new Excerpt();
    private final PeriodMap periods;
    private final BandCovariance covariance;
    private final int[] starts = new int[LANES];
    private final int[] centerBins;
    private final double[] totals;
    private final double[] noises;
    private final double[] levels;
    private float[] previous = new float[0];
    private float[] next = new float[0];
    private long start;

    VoicedRun(Recording recording, Bands bands, Bands lagBands) {
        this.recording = recording;
        this.bands = bands;
        this.lagBands = lagBands;
        knotSpacing = (int) Math.round(KNOT_SECONDS * recording.rate());
        double fitting = RUN_SECONDS / recording.grid().hopSeconds();
        runFrames = Integer.highestOneBit((int) Math.max(1, Math.min(Aperiodicity.BLOCK_FRAMES, fitting)));
        periods = new PeriodMap(lagBands, knotSpacing);
        covariance = new BandCovariance(bands, 3);
        totals = new double[bands.count()];
        noises = new double[bands.count()];
        levels = new double[bands.count()];
        centerBins = new int[bands.count()];
        for (int band = 0; band < centerBins.length; band++) {
            centerBins[band] = (int) Math.round(bands.center(band) * recording.fftSize());
        }
    }

    /** Aligns the run that holds a voiced frame and returns its end. Runs do not depend on the caller's blocks. */
    int alignAround(int frame) {
        int first = frame;
        while (first % runFrames > 0 && recording.frameF0(first - 1) > 0) {
            first--;
        }
        int limit = (int) Math.min(recording.grid().frames(), (frame / runFrames + 1L) * runFrames);
        double lowestHz = recording.frameF0(frame);
        int end = first;
        for (; end < limit && recording.frameF0(end) > 0; end++) {
            lowestHz = Math.min(lowestHz, recording.frameF0(end));
        }
        align(first, end - 1, lowestHz);
        return end;
    }

    /** Reads the sound around the frames, and its previous and next periods. */
    private void align(int firstFrame, int lastFrame, double lowestHz) {
        int cycles = (int) Math.max(1, Math.round(lowestHz * USUAL_LAG_SECONDS));
        double period = cycles * recording.period(lowestHz);
        FrameGrid grid = recording.grid();
        double longest = PERIOD_ALLOWANCE * period;
        int margin = (bands.windowLength + lagBands.windowLength) / 2 + (int) longest + 2 * knotSpacing;
        start = Math.floorDiv(grid.center(firstFrame) - margin, knotSpacing) * knotSpacing;
        int length = (int) (grid.center(lastFrame) + margin - start);
        if (next.length < length) {
            previous = new float[2 * length];
            next = new float[2 * length];
        }
        excerpt.load(recording.signal(), start, length);
        periods.guess(recording.f0(), recording.rate(), start, length, cycles, period, longest);
        periods.refine(excerpt, next);
        periods.previousPeriod(excerpt, previous);
        periods.nextPeriod(excerpt, next);
    }

    /** Writes the rows of {@code count} frames of the aligned run to {@code result[offset...]}. */
    void estimate(int firstFrame, int count, float[] result, int offset) {
        for (int done = 0; done < count; done += LANES) {
            int lanes = Math.min(LANES, count - done);
            for (int lane = 0; lane < LANES; lane++) {
                long center = recording.grid().center(firstFrame + done + Math.min(lane, lanes - 1));
                starts[lane] = (int) (center - start) - bands.windowLength / 2;
            }
            covariance.measure(starts, previous, next, excerpt.samples());
            for (int lane = 0; lane < lanes; lane++) {
                for (int band = 0; band < levels.length; band++) {
                    totals[band] = covariance.real(CENTER, CENTER, band, lane);
                    noises[band] = totals[band] * noiseShare(unpredictedShare(band, lane), bands.freedom(band));
                }
                pool(recording.frameF0(firstFrame + done + lane) / recording.rate());
                spread(result, offset + (done + lane) * recording.bins());
            }
        }
    }

    /** The least squares fit, by taking the previous period out of both other signals first. */
    private double unpredictedShare(int band, int lane) {
        double total = covariance.real(CENTER, CENTER, band, lane);
        // Keeps a silent neighbour, or two that are the same, from dividing rounding errors by zero.
        double pp = covariance.real(PREVIOUS, PREVIOUS, band, lane) + 1e-7 * total;
        double nn = covariance.real(NEXT, NEXT, band, lane) * (1 + 1e-5) + 1e-7 * total;
        double npRe = covariance.real(NEXT, PREVIOUS, band, lane);
        double npIm = covariance.imaginary(NEXT, PREVIOUS, band, lane);
        double xpRe = covariance.real(CENTER, PREVIOUS, band, lane);
        double xpIm = covariance.imaginary(CENTER, PREVIOUS, band, lane);
        double inverse = 1 / pp;
        double xnRe = covariance.real(CENTER, NEXT, band, lane) - (xpRe * npRe + xpIm * npIm) * inverse;
        double xnIm = covariance.imaginary(CENTER, NEXT, band, lane) - (xpIm * npRe - xpRe * npIm) * inverse;
        double byPrevious = (xpRe * xpRe + xpIm * xpIm) * inverse;
        double byNext = (xnRe * xnRe + xnIm * xnIm) / (nn - (npRe * npRe + npIm * npIm) * inverse);
        return 1 - (byPrevious + byNext) / total;
    }

    /** Sets the levels. A band that is narrower than F0 may hold no harmonic, so it shares with its neighbours. */
    private void pool(double cyclesPerSample) {
        double reach = POOLED_HARMONICS * cyclesPerSample;
        for (int band = 0; band < levels.length; band++) {
            double noise = noises[band];
            double total = totals[band];
            for (int side = -1; side <= 1; side += 2) {
                for (int other = band + side; other >= 0 && other < levels.length; other += side) {
                    double weight = reach - Math.abs(bands.center(other) - bands.center(band));
                    if (weight <= 0) {
                        break;
                    }
                    noise += noises[other] * weight / reach;
                    total += totals[other] * weight / reach;
                }
            }
            double level = total > 0 ? Math.sqrt(noise / total) : 1;
            levels[band] = level < FLOOR ? FLOOR : level > VOICED_CEILING ? VOICED_CEILING : level;
        }
    }

    /** Writes one frame's bins: level outside the middles of the first and last band, geometric between. */
    private void spread(float[] result, int offset) {
        int last = levels.length - 1;
        Arrays.fill(result, offset, offset + centerBins[0], (float) levels[0]);
        for (int band = 0; band < last; band++) {
            int from = offset + centerBins[band];
            int to = offset + centerBins[band + 1];
            double factor = Math.exp(Math.log(levels[band + 1] / levels[band]) / (to - from));
            fillGeometric(result, from, to, levels[band], factor);
        }
        Arrays.fill(result, offset + centerBins[last], offset + recording.bins(), (float) levels[last]);
    }

    private static void fillGeometric(float[] result, int from, int to, double first, double factor) {
        // Four values a step, since each step waits for the product of the last.
        double square = factor * factor;
        double value = first;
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
    }

    private static double noiseShare(double unpredicted, double freedom) {
        // The two fitted coefficients explain two of the band's independent values by chance.
        double r = unpredicted * freedom / (freedom - 2);
        if (!(r < 1)) {
            return 1; // Silence too, where r is NaN.
        }
        return r > 0 ? (3 + r - Math.sqrt((1 - r) * (9 - r))) / 4 : 0;
    }
}
