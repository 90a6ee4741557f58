package io.sonant.internal.dsp;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sonant.internal.simd.TileFft;
import io.sonant.internal.simd.Tiles;
import org.junit.jupiter.api.Test;

class MinimumPhaseTest {
    @Test
    void recoversTwoPoleResonatorsFromTheirPower() {
        TileFft fft = new TileFft(512);
        float[] logPower = Tiles.allocate(fft.bins());
        for (int lane = 0; lane < LANES; lane++) {
            for (int k = 0; k < fft.bins(); k++) {
                double[] h = resonator(lane, 2 * Math.PI * k / fft.size());
                logPower[at(k) + lane] = (float) Math.log(h[0] * h[0] + h[1] * h[1]);
            }
        }
        float[] spectrum = fft.newSpectrum();

        new MinimumPhase(fft).spectrum(logPower, spectrum);

        for (int lane = 0; lane < LANES; lane++) {
            for (int k = 0; k < fft.bins(); k++) {
                double[] h = resonator(lane, 2 * Math.PI * k / fft.size());
                double tolerance = 1e-5 * Math.hypot(h[0], h[1]);
                assertThat((double) spectrum[at(2 * k) + lane]).isCloseTo(h[0], within(tolerance));
                assertThat((double) spectrum[at(2 * k + 1) + lane]).isCloseTo(h[1], within(tolerance));
            }
        }
    }

    /** The real and imaginary part of 1 / (1 + a1 / z + a2 / z^2), with other poles in each lane. */
    private static double[] resonator(int lane, double omega) {
        double radius = 0.6 + 0.02 * lane;
        double a1 = -2 * radius * Math.cos(0.2 + 0.17 * lane);
        double a2 = radius * radius;
        double re = 1 + a1 * Math.cos(omega) + a2 * Math.cos(2 * omega);
        double im = -a1 * Math.sin(omega) - a2 * Math.sin(2 * omega);
        return new double[] {re / (re * re + im * im), -im / (re * re + im * im)};
    }
}
