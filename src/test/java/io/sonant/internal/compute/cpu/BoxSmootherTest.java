package io.sonant.internal.compute.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BoxSmootherTest {
    private static final int FFT_SIZE = 1024;
    private static final int BINS = FFT_SIZE / 2 + 1;
    private static final float Q1 = -0.05f;

    /** From a box that is mirrored twice at each end to one of three bins. */
    @ParameterizedTest
    @ValueSource(floats = {2.01f, 7.3f, 80, 128, 341.3f})
    void scalesARippleByThePapersLifter(float period) {
        for (int quefrency : new int[] {1, 5, 33, 80}) {
            float[] row = new float[BINS];
            double sum = -0.5 * logPower(0, quefrency, 1);
            for (int k = 0; k < BINS; k++) {
                sum += logPower(k, quefrency, 1);
                row[k] = (float) sum;
            }
            double angle = Math.PI * quefrency / period;
            double lifter = (1 - 2 * Q1 + 2 * Q1 * Math.cos(2 * angle)) * Math.sin(angle) / angle;

            new BoxSmoother(FFT_SIZE).smooth(row, 0, -2, period, Q1, row);

            for (int k = 0; k < BINS; k++) {
                assertThat((double) row[k]).isCloseTo(logPower(k, quefrency, lifter) - 2, within(2e-3));
            }
        }
    }

    private static double logPower(int bin, int quefrency, double ripple) {
        return -9 + ripple * Math.cos(2 * Math.PI * quefrency * bin / FFT_SIZE);
    }
}
