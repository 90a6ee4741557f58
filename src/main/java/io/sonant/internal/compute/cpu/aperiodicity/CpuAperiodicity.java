package io.sonant.internal.compute.cpu.aperiodicity;

import static io.sonant.internal.simd.Tiles.LANES;

import io.sonant.internal.compute.AperiodicityRequest;
import io.sonant.internal.compute.AperiodicityRequest.Run;
import io.sonant.internal.compute.CodedBands;
import io.sonant.internal.compute.FrameArray;
import io.sonant.internal.compute.FrameBatch;
import io.sonant.internal.compute.FrameResult;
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
    private final double[] frame;
    private double[] levels = new double[0];
    private float[] previous = new float[0];
    private float[] next = new float[0];

    /** For recordings of one sample rate. */
    public CpuAperiodicity(int rate) {
        bands = NoiseBands.forLevels(rate);
        periods = new PeriodMap(rate);
        noise = new BandNoise(bands);
        frame = new double[bands.count()];
    }

    /** Adds the aperiodicity and its coding to a result, as far as they are wanted. */
    public FrameResult compute(FrameBatch batch, AperiodicityRequest request, FrameResult result) {
        Recording recording = batch.recording();
        int rows = batch.frames().length;
        int bins = batch.wanted().contains(FrameArray.APERIODICITY) ? recording.bins() : 0;
        double[] coded = batch.wanted().contains(FrameArray.BAP)
                ? CodedBands.places(recording.rate(), recording.fftSize())
                : new double[0];
        float[] aperiodicity = new float[Math.multiplyExact(rows, bins)];
        float[] bap = new float[rows * coded.length];

        int row = 0;
        for (Run run : request.runs()) {
            Arrays.fill(aperiodicity, row * bins, run.firstRow() * bins, 1);
            row = run.firstRow();
            fill(recording.signal(), run, recording.fftSize(), coded, aperiodicity, bap);
            row += run.places().length;
        }
        Arrays.fill(aperiodicity, row * bins, aperiodicity.length, 1);
        result.put(FrameArray.APERIODICITY, aperiodicity);
        result.put(FrameArray.BAP, bap);
        return result;
    }

    /**
     * Fills a run's rows. It allocates only for a longer run than any before.
     *
     * @param coded the {@link CodedBands#places} of the values in a row of {@code bap}
     * @param aperiodicity empty if it is not wanted
     */
    public void fill(Signal signal, Run run, int fftSize, double[] coded, float[] aperiodicity, float[] bap) {
        measure(signal, run);
        int row = run.firstRow();
        for (double place : run.places()) {
            for (int band = 0; band < frame.length; band++) {
                frame[band] = between(levels, band, frame.length, place);
            }
            if (aperiodicity.length > 0) {
                writeRow(frame, fftSize, aperiodicity, row * (fftSize / 2 + 1));
            }
            for (int i = 0; i < coded.length; i++) {
                bap[row * coded.length + i] = (float) (CodedBands.DB_PER_NEPER * between(frame, 0, 1, coded[i]));
            }
            row++;
        }
    }

    /** Sets the levels: the logarithm of aperiodicity, of shape [windows][bands]. */
    private void measure(Signal signal, Run run) {
        if (next.length < run.length() + LANES) {
            previous = new float[2 * run.length()];
            next = new float[2 * run.length()];
        }
        excerpt.load(signal, run.start(), run.length());
        periods.refine(run.lags(), excerpt, next);
        periods.previousPeriod(excerpt, previous);
        periods.nextPeriod(excerpt, next);
        int windows = run.centers().length;
        if (levels.length < windows * bands.count()) {
            levels = new double[2 * windows * bands.count()];
        }
        for (int first = 0; first < windows; first += LANES) {
            for (int lane = 0; lane < LANES; lane++) {
                starts[lane] = run.centers()[Math.min(first + lane, windows - 1)] - bands.windowLength() / 2;
            }
            noise.measure(starts, previous, excerpt.samples(), next);
            for (int window = first; window < Math.min(windows, first + LANES); window++) {
                noise.logLevels(window - first, run.f0()[window], levels, window * bands.count());
            }
        }
    }

    /** Writes the bins of one frame: level outside the middles of the outer bands, geometric between. */
    private void writeRow(double[] levels, int fftSize, float[] result, int offset) {
        double value = Math.exp(levels[0]);
        int from = offset;
        for (int band = 0; band < levels.length; band++) {
            int to = offset + bands.middleBin(band, fftSize);
            double rise = levels[band] - levels[Math.max(0, band - 1)];
            value = to > from
                    ? fillGeometric(result, from, to, value, Math.exp(rise / (to - from)))
                    : Math.exp(levels[band]);
            from = to;
        }
        Arrays.fill(result, from, offset + fftSize / 2 + 1, (float) value);
        result[offset] = Math.min(result[offset], AperiodicityRequest.MOST_AT_ZERO);
    }

    /** Reads between values[first], values[first + stride] and so on. */
    private static double between(double[] values, int first, int stride, double place) {
        int below = (int) place;
        double value = values[first + below * stride];
        return place == below ? value : value + (place - below) * (values[first + (below + 1) * stride] - value);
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
