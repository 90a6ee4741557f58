package io.sonant.internal.compute.cuda;

import io.sonant.internal.compute.CepstrumBatch;
import io.sonant.internal.compute.FilterBatch;
import io.sonant.internal.compute.cuda.launch.StreamThreads;
import java.util.function.IntToDoubleFunction;

/** Small batches for NVIDIA's libraries, with answers in closed form. */
final class KnownAnswers {
    private static final int SIZE = 1024;
    private static final int BINS = SIZE / 2 + 1;
    private static final int CLICK = 200;
    private static final int DELAY = 7;
    private static final float ECHO = 0.5f;

    private static final double TOLERANCE = 1e-3;

    private KnownAnswers() {}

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
            logPower[k] = (float) Math.log(1 + ECHO * ECHO + 2 * ECHO * Math.cos(2 * Math.PI * k * DELAY / SIZE));
        }
        float[] expected = sound();
        float[] click = new float[expected.length];
        click[CLICK] = 1;
        float[] output =
                CudaFilter.compute(streams, new FilterBatch(new float[][] {click}, CLICK, 40, logPower, SIZE))[0];
        return agree(expected.length, n -> 1 + output[n], n -> 1 + expected[n]);
    }

    private static float[] sound() {
        float[] samples = new float[2 * CLICK + 1];
        samples[CLICK] = 1;
        samples[CLICK + DELAY] = ECHO;
        return samples;
    }

    private static boolean agree(int count, IntToDoubleFunction actual, IntToDoubleFunction expected) {
        boolean agree = true;
        for (int i = 0; i < count; i++) {
            agree &= Math.abs(actual.applyAsDouble(i) / expected.applyAsDouble(i) - 1) <= TOLERANCE;
        }
        return agree;
    }
}
