package io.sonant.internal.compute.cpu.aperiodicity;

import static io.sonant.internal.simd.Tiles.LANES;

import io.sonant.internal.compute.AperiodicityRequest;
import io.sonant.internal.compute.AperiodicityRequest.Run;
import io.sonant.internal.compute.NoiseBands;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.dsp.Signal;
import java.util.Arrays;

/** Computes an {@link AperiodicityRequest}, run by run. An instance reuses its memory and belongs to one thread. */
public final class CpuAperiodicity {
    private final NoiseBands bands;
    private final InterpolatedSound excerpt = new InterpolatedSound();
    private final PeriodMap periods;
    private final BandNoise noise;
    private final int[] starts = new int[LANES];
    private float[] previous = new float[0];
    private float[] next = new float[0];

    /** For recordings of one sample rate. */
    public CpuAperiodicity(int rate) {
        bands = NoiseBands.forLevels(rate);
        periods = new PeriodMap(NoiseBands.forLags(rate), AperiodicityRequest.knotSpacing(rate));
        noise = new BandNoise(bands);
    }

    /** Values from 0.001 to 1, of shape [rows][bins]. */
    public float[] compute(Recording recording, int rows, AperiodicityRequest request) {
        int bins = recording.bins();
        float[] result = new float[Math.multiplyExact(rows, bins)];
        int row = 0;
        for (Run run : request.runs()) {
            Arrays.fill(result, row * bins, run.firstRow() * bins, 1);
            row = run.firstRow();
            double[] levels = logLevels(recording.signal(), run);
            for (double place : run.places()) {
                writeRow(levels, place, recording.fftSize(), result, row++ * bins);
            }
        }
        Arrays.fill(result, row * bins, result.length, 1);
        return result;
    }

    /** The logarithm of aperiodicity, of shape [windows][bands]. */
    private double[] logLevels(Signal signal, Run run) {
        if (next.length < run.length()) {
            previous = new float[2 * run.length()];
            next = new float[2 * run.length()];
        }
        excerpt.load(signal, run.start(), run.length());
        periods.refine(run.lags(), excerpt, next);
        periods.previousPeriod(excerpt, previous);
        periods.nextPeriod(excerpt, next);
        int windows = run.centers().length;
        double[] levels = new double[windows * bands.count()];
        for (int first = 0; first < windows; first += LANES) {
            for (int lane = 0; lane < LANES; lane++) {
                starts[lane] = run.centers()[Math.min(first + lane, windows - 1)] - bands.windowLength() / 2;
            }
            noise.measure(starts, previous, excerpt.samples(), next);
            for (int window = first; window < Math.min(windows, first + LANES); window++) {
                noise.logLevels(window - first, run.f0()[window], levels, window * bands.count());
            }
        }
        return levels;
    }

    /** Writes the bins of one frame: level outside the middles of the outer bands, geometric between. */
    private void writeRow(double[] levels, double place, int fftSize, float[] result, int offset) {
        int row = (int) place * bands.count();
        int nextRow = (int) Math.ceil(place) * bands.count();
        double share = place - (int) place;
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
