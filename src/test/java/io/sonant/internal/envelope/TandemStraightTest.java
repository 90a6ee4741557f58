package io.sonant.internal.envelope;

import static io.sonant.testing.DirectSpectra.decibels;
import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.dsp.Signal;
import io.sonant.testing.DirectSpectra;
import io.sonant.testing.Voices;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class TandemStraightTest {
    private static final int RATE = 16_000;
    private static final int FFT_SIZE = 512;
    private static final int BINS = FFT_SIZE / 2 + 1;
    private static final double F0 = 173;
    private static final double PERIOD = RATE / F0;

    @Test
    void followsThePapersEquations() {
        float[] sound = Voices.noise(1000, 0.1, 1);
        double[] early = DirectSpectra.power(sound, 500, blackman(-PERIOD / 4), FFT_SIZE);
        double[] late = DirectSpectra.power(sound, 500, blackman(PERIOD / 4), FFT_SIZE);
        double[] logTandem = new double[BINS];
        for (int k = 0; k < BINS; k++) {
            logTandem[k] = Math.log((early[k] + late[k]) / 2);
        }
        double[] cepstrum = evenTransform(logTandem);
        for (int q = 1; q < BINS; q++) {
            double angle = Math.PI * q / PERIOD;
            cepstrum[q] *= (1.1 - 0.1 * Math.cos(2 * angle)) * Math.sin(angle) / angle;
        }
        double[] logStraight = evenTransform(cepstrum);

        TandemStraight method = method(sound);
        float[] straight = method.estimate(500, 1);

        // The lifter takes the log spectrum as band-limited between its bins, and the method as cubic. They part at
        // notches.
        int first = (int) (FFT_SIZE / PERIOD) + 1;
        double meanSquare = 0;
        for (int k = first; k < BINS; k++) {
            double decibels = DirectSpectra.decibels(straight[k] / Math.exp(logStraight[k] / FFT_SIZE));
            meanSquare += decibels * decibels / (BINS - first);
        }
        assertThat(Math.sqrt(meanSquare)).isLessThan(0.04);
    }

    @Test
    void tandemDoesNotFlickerWhereOneWindowDoes() {
        float[] sound = Voices.harmonics(RATE, 0.1, time -> F0, hz -> 0.01, 7000);
        int between = (int) Math.round(10.5 * FFT_SIZE / PERIOD);
        float[] tandem = method(sound).estimate(500, (int) PERIOD);
        double tandemSwing = 0;
        double singleSwing = 0;
        double first = DirectSpectra.power(sound, 500, blackman(0), FFT_SIZE)[between];
        for (int shift = 0; shift < (int) PERIOD; shift++) {
            tandemSwing = Math.max(tandemSwing, Math.abs(decibels(tandem[shift * BINS + between] / tandem[between])));
            singleSwing = Math.max(
                    singleSwing,
                    Math.abs(
                            decibels(DirectSpectra.power(sound, 500 + shift, blackman(0), FFT_SIZE)[between] / first)));
        }

        assertThat(tandemSwing).isLessThan(0.1);
        assertThat(singleSwing).isGreaterThan(10);
    }

    private static TandemStraight method(float[] sound) {
        FrameGrid everySample = FrameGrid.ofSamples(RATE, sound.length, 1);
        return new TandemStraight(
                new Recording(Signal.of(sound, RATE), F0Track.constant(F0), everySample, FFT_SIZE), new CpuBackend());
    }

    private static IntToDoubleFunction blackman(double center) {
        return n -> {
            double u = (n - center) / (1.25 * PERIOD);
            return Math.abs(u) < 1 ? 0.42 + 0.5 * Math.cos(Math.PI * u) + 0.08 * Math.cos(2 * Math.PI * u) : 0;
        };
    }

    private static double[] evenTransform(double[] half) {
        double[] result = new double[BINS];
        for (int k = 0; k < BINS; k++) {
            for (int n = 0; n < FFT_SIZE; n++) {
                result[k] += half[Math.min(n, FFT_SIZE - n)] * Math.cos(2 * Math.PI * k * n / FFT_SIZE);
            }
        }
        return result;
    }
}
