package io.sonant.internal.compute.cuda;

import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.internal.compute.CepstrumBatch;
import io.sonant.internal.compute.FilterBatch;
import io.sonant.internal.compute.FrameArray;
import io.sonant.internal.compute.FrameBatch;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.compute.TandemRequest;
import io.sonant.internal.compute.cuda.frames.CudaFrames;
import io.sonant.internal.compute.cuda.launch.StreamThreads;
import io.sonant.internal.dsp.Signal;
import java.util.function.IntToDoubleFunction;

/** Small batches with answers in closed form. The sound is a click with one echo, whose power is a + b cos(w delay). */
final class KnownAnswers {
    private static final int SIZE = 1024;
    private static final int BINS = SIZE / 2 + 1;
    private static final int CLICK = 200;
    private static final int DELAY = 7;
    private static final float ECHO = 0.5f;
    private static final float PERIOD = 80.5f;
    private static final float WINDOW_PERIODS = 2.5f;
    private static final float Q1 = -0.09f;
    private static final double TOLERANCE = 1e-3;

    private KnownAnswers() {}

    /** Covers the driver's compiler, the transform in shared memory, the reductions and both copies. */
    static boolean ofKernels(StreamThreads streams) {
        double a = 0;
        double b = 0;
        for (double shift : new double[] {-PERIOD / 4, PERIOD / 4}) {
            double energy = 0;
            for (int n = -CLICK; n <= CLICK; n++) {
                energy += blackman(n - shift) * blackman(n - shift);
            }
            double click = blackman(-shift);
            double echo = ECHO * blackman(DELAY - shift);
            a += (click * click + echo * echo) / (2 * energy);
            b += click * echo / energy;
        }
        // a + b cos x = level |1 + r exp(i x)|^2, whose logarithm is a cosine series that the lifter scales by term.
        double level = (a + Math.sqrt(a * a - b * b)) / 2;
        double r = b / (2 * level);
        // Unvoiced sound has a fixed period, and no hold below F0.
        Signal sound = Signal.of(sound(), (int) (PERIOD * Recording.UNVOICED_HZ));
        FrameGrid grid = FrameGrid.ofSamples(sound.rate(), sound.length(), CLICK);
        Recording recording = new Recording(sound, F0Track.constant(0), grid, SIZE);
        float[] power = CudaFrames.compute(
                        streams,
                        FrameBatch.ofEnvelopes(recording, new int[] {1}, new TandemRequest(WINDOW_PERIODS, Q1)))
                .get(FrameArray.ENVELOPE);
        return agree(BINS, k -> power[k], k -> level * Math.exp(lifteredSeries(r, k)));
    }

    /** Covers cuBLAS. Moments of 4, 1, 0 make A = [4 2; 1 4]. With a ridge of 1, A c = (1, -9) at c = (1, -2). */
    static boolean ofSolver(StreamThreads streams) {
        float[] c = CudaDenseCepstra.compute(
                streams, new CepstrumBatch(1, new int[] {1}, new float[] {4, 1, 0}, new float[] {1, -9}, 1));
        return agree(2, n -> c[n], n -> n == 0 ? 1 : -2);
    }

    /** Covers cuFFT. The click with its echo is of minimum phase, so its power turns a click back into it. */
    static boolean ofFft(StreamThreads streams) {
        float[] logPower = new float[BINS];
        for (int k = 0; k < BINS; k++) {
            logPower[k] = (float) Math.log(1 + ECHO * ECHO + 2 * ECHO * echoCosine(k, 1));
        }
        float[] expected = sound();
        float[] click = new float[expected.length];
        click[CLICK] = 1;
        float[] output =
                CudaFilter.compute(streams, new FilterBatch(new float[][] {click}, CLICK, 40, logPower, SIZE))[0];
        return agree(expected.length, n -> 1 + output[n], n -> 1 + expected[n]);
    }

    private static double lifteredSeries(double r, int k) {
        double sum = 0;
        for (int m = 1; m <= 16; m++) {
            double x = Math.PI * m * DELAY / PERIOD;
            double lifter = (1 - 2 * Q1 + 2 * Q1 * Math.cos(2 * x)) * Math.sin(x) / x;
            sum -= 2 * Math.pow(-r, m) / m * lifter * echoCosine(k, m);
        }
        return sum;
    }

    private static float[] sound() {
        float[] samples = new float[2 * CLICK + 1];
        samples[CLICK] = 1;
        samples[CLICK + DELAY] = ECHO;
        return samples;
    }

    private static double echoCosine(int bin, int multiple) {
        return Math.cos(2 * Math.PI * bin * multiple * DELAY / SIZE);
    }

    private static double blackman(double n) {
        double x = 2 * Math.PI * n / (WINDOW_PERIODS * PERIOD);
        return Math.abs(x) < Math.PI ? 0.42 + 0.5 * Math.cos(x) + 0.08 * Math.cos(2 * x) : 0;
    }

    private static boolean agree(int count, IntToDoubleFunction actual, IntToDoubleFunction expected) {
        boolean agree = true;
        for (int i = 0; i < count; i++) {
            agree &= Math.abs(actual.applyAsDouble(i) / expected.applyAsDouble(i) - 1) <= TOLERANCE;
        }
        return agree;
    }
}
