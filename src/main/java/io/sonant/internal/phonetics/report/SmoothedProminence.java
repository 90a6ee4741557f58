package io.sonant.internal.phonetics.report;

import io.sonant.internal.compute.Workers;
import io.sonant.internal.dsp.ArrayLoops;
import io.sonant.internal.dsp.Resampler;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.dsp.batch.BatchFft;
import io.sonant.internal.dsp.batch.RowBatch;

/**
 * The smoothed cepstral peak prominence, CPPS, every 10 ms, with the settings that are usual in Praat:
 *
 * <ol>
 *   <li>The sound gets an emphasis from 50 Hz, and counts up to 5 kHz.
 *   <li>Every 2 ms, without its mean and under a Gaussian window of 0.1 s, the power cepstrum is the square of the log power spectrum's transform.
 *   <li>That is averaged over 10 ms of time and 1 ms of quefrency, and taken to dB.
 *   <li>The prominence is the height of the greatest peak from 60 to 330 Hz, over Theil's robust line from 1 ms on.
 * </ol>
 */
final class SmoothedProminence {
    /** The cepstrum's rate. The sound has twice that, since the edge of a low-pass would ring through the whole cepstrum. */
    private static final int LAGS_A_SECOND = 10_000;

    private static final int RATE = 2 * LAGS_A_SECOND;
    private static final int WINDOW = RATE / 10;
    private static final int FFT_SIZE = 1024;
    private static final int BINS = FFT_SIZE / 2 + 1;
    private static final int HOP = RATE / 500;
    private static final int AVERAGED = 5;
    private static final int STEP = AVERAGED * HOP;
    private static final int MILLISECOND = LAGS_A_SECOND / 1000;
    private static final float EMPHASIS = (float) Math.exp(-2 * Math.PI * 50 / RATE);
    private static final double LOWEST_HZ = 60;
    private static final double HIGHEST_HZ = 330;

    /** The steps of one task. */
    private static final int PIECE = 64 * RowBatch.CAPACITY;

    private final float[] decibels;

    SmoothedProminence(Signal signal, Workers workers) {
        try (Signal narrow = Resampler.resample(signal, RATE)) {
            // Only windows that lie within the sound count, unless it is too short for any.
            decibels = new float[(int) Math.max(1, (narrow.length() - WINDOW) / STEP)];
            workers.forEach(
                    (decibels.length - 1) / PIECE + 1,
                    piece -> measure(narrow, piece * PIECE, Math.min(PIECE, decibels.length - piece * PIECE)));
        }
    }

    /** In dB at the nearest step. Digital silence reads 0. */
    float at(double seconds) {
        return decibels[(int) Math.max(0, Math.min(decibels.length - 1, (seconds * RATE - WINDOW / 2.0) / STEP))];
    }

    private void measure(Signal narrow, int firstStep, int steps) {
        float[] sound = narrow.read((long) firstStep * STEP - 1, steps * STEP + WINDOW + 1);
        double[] sums = new double[sound.length];
        for (int n = 0; n + 1 < sound.length; n++) {
            sound[n] = sound[n + 1] - EMPHASIS * sound[n];
            sums[n + 1] = sums[n] + sound[n];
        }
        float[] means = new float[RowBatch.CAPACITY];
        BatchFft fft = new BatchFft(2 * FFT_SIZE);
        BatchFft lags = new BatchFft(FFT_SIZE);
        RowBatch window = window();
        RowBatch rows = fft.newRows(0);
        RowBatch mean = new RowBatch(BINS);
        int[] starts = new int[RowBatch.CAPACITY];
        float[] cepstra = new float[RowBatch.CAPACITY * BINS];
        float[] scratch = new float[BINS];
        RowBatch.forEach(0, steps, (first, count) -> {
            mean.clear();
            for (int part = 0; part < AVERAGED; part++) {
                for (int i = 0; i < count; i++) {
                    starts[i] = (first + i) * STEP + part * HOP + HOP / 2;
                    means[i] = (float) ((sums[starts[i] + WINDOW] - sums[starts[i]]) / WINDOW);
                }
                fft.power(rows.resize(WINDOW)
                        .gather(sound, starts, count)
                        .subtract(means)
                        .multiply(window));
                lags.even(rows.resize(BINS).log(Float.MIN_NORMAL));
                mean.addProduct(1, rows, rows);
            }
            smooth(mean, rows);
            rows.log(Float.MIN_NORMAL).scale((float) (10 / Math.log(10))).store(cepstra, 0, count);
            for (int i = 0; i < count; i++) {
                boolean silent = ArrayLoops.peak(sound, starts[i], starts[i] + WINDOW - STEP) == 0;
                decibels[firstStep + first + i] = silent ? 0 : prominence(cepstra, i * BINS, scratch);
            }
        });
    }

    private static RowBatch window() {
        RowBatch window = new RowBatch(WINDOW);
        for (int n = 0; n < WINDOW; n++) {
            double place = (n - (WINDOW - 1) / 2.0) / (WINDOW + 1);
            for (int row = 0; row < RowBatch.CAPACITY; row++) {
                window.set(row, n, (float) (Math.exp(-48 * place * place) - Math.exp(-12)));
            }
        }
        return window;
    }

    /** The mean over a millisecond around each quefrency, or what there is of that. */
    private static void smooth(RowBatch cepstra, RowBatch result) {
        for (int n = 0; n < BINS; n++) {
            int from = Math.max(0, n - MILLISECOND / 2);
            int to = Math.min(BINS, n + MILLISECOND / 2);
            for (int row = 0; row < RowBatch.CAPACITY; row++) {
                float sum = 0;
                for (int k = from; k < to; k++) {
                    sum += cepstra.get(row, k);
                }
                result.set(row, n, sum / (to - from));
            }
        }
    }

    private static float prominence(float[] db, int start, float[] scratch) {
        int first = start + MILLISECOND;
        int points = BINS - MILLISECOND;
        int half = (points + 1) / 2;
        for (int i = 0; i < points / 2; i++) {
            scratch[i] = (db[first + half + i] - db[first + i]) / half;
        }
        float slope = median(scratch, points / 2);
        for (int i = 0; i < points; i++) {
            scratch[i] = db[first + i] - slope * i;
        }
        float line = median(scratch, points);
        int peak = start + (int) Math.ceil(LAGS_A_SECOND / HIGHEST_HZ);
        for (int i = peak; i <= start + LAGS_A_SECOND / LOWEST_HZ; i++) {
            peak = db[i] > db[peak] ? i : peak;
        }
        float bend = 2 * db[peak] - db[peak - 1] - db[peak + 1];
        boolean isPeak = db[peak] > db[peak - 1] && db[peak] >= db[peak + 1];
        float shift = isPeak ? (db[peak + 1] - db[peak - 1]) / (2 * bend) : 0;
        return db[peak] + bend * shift * shift / 2 - line - slope * (peak + shift - first);
    }

    /** By Hoare's selection, which shuffles the values. */
    private static float median(float[] values, int count) {
        int middle = count / 2;
        for (int low = 0, high = count - 1; low < high; ) {
            float pivot = values[middle];
            int i = low;
            int j = high;
            while (i <= j) {
                while (values[i] < pivot) {
                    i++;
                }
                while (values[j] > pivot) {
                    j--;
                }
                if (i <= j) {
                    float kept = values[i];
                    values[i++] = values[j];
                    values[j--] = kept;
                }
            }
            low = j < middle ? i : low;
            high = middle < i ? j : high;
        }
        return values[middle];
    }
}
