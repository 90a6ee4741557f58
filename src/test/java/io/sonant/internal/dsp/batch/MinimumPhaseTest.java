package io.sonant.internal.dsp.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class MinimumPhaseTest {
    @Test
    void recoversTwoPoleResonatorsFromTheirPower() {
        BatchFft fft = new BatchFft(512);
        RowBatch logPower = new RowBatch(fft.bins());
        for (int frame = 0; frame < RowBatch.CAPACITY; frame++) {
            for (int k = 0; k < fft.bins(); k++) {
                double[] h = resonator(frame, 2 * Math.PI * k / fft.size());
                logPower.set(frame, k, (float) Math.log(h[0] * h[0] + h[1] * h[1]));
            }
        }

        SpectrumBatch spectra = fft.minimumPhase(logPower, fft.newSpectra());

        for (int frame = 0; frame < RowBatch.CAPACITY; frame++) {
            for (int k = 0; k < fft.bins(); k++) {
                double[] h = resonator(frame, 2 * Math.PI * k / fft.size());
                double tolerance = 1e-5 * Math.hypot(h[0], h[1]);
                assertThat((double) spectra.real(frame, k)).isCloseTo(h[0], within(tolerance));
                assertThat((double) spectra.imaginary(frame, k)).isCloseTo(h[1], within(tolerance));
            }
        }
    }

    /** The real and imaginary part of 1 / (1 + a1 / z + a2 / z^2), with other poles in each frame. */
    private static double[] resonator(int frame, double omega) {
        double radius = 0.6 + 0.02 * frame;
        double a1 = -2 * radius * Math.cos(0.2 + 0.17 * frame);
        double a2 = radius * radius;
        double re = 1 + a1 * Math.cos(omega) + a2 * Math.cos(2 * omega);
        double im = -a1 * Math.sin(omega) - a2 * Math.sin(2 * omega);
        return new double[] {re / (re * re + im * im), -im / (re * re + im * im)};
    }
}
