package io.sonant.internal.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sonant.internal.dsp.Signal;
import io.sonant.testing.Voices;
import org.jfree.data.xy.XYSeries;
import org.junit.jupiter.api.Test;

class ShortSpectrumTest {
    private static final int RATE = 16_000;

    @Test
    void harmonicsAreOnTheEnvelopesScale() {
        double f0 = 217;
        float[] samples = new float[2000];
        for (int n = 0; n < samples.length; n++) {
            for (int k = 1; k <= 10; k++) {
                samples[n] += (float) (0.1 / k * Math.cos(2 * Math.PI * k * f0 * n / RATE + k * k));
            }
        }
        XYSeries harmonics = new ShortSpectrum(Signal.of(samples, RATE), 1000, f0, 2300).harmonics();
        assertThat(harmonics.getItemCount()).isEqualTo(10);
        for (int k = 1; k <= 10; k++) {
            double expected = 10 * Math.log10(Math.pow(0.1 / k, 2) * RATE / (4 * f0));
            assertThat(harmonics.getX(k - 1).doubleValue()).isCloseTo(k * f0, within(1.0));
            assertThat(harmonics.getY(k - 1).doubleValue()).isCloseTo(expected, within(0.05));
        }
    }

    @Test
    void noiseReadsAsItsVariance() {
        Signal noise = Signal.of(Voices.noise(RATE, 0.1, 1), RATE);
        double sum = 0;
        int count = 0;
        for (int centre = 500; centre < RATE - 500; centre += 500) {
            for (double db : new ShortSpectrum(noise, centre, 0, 8000).curve().toArray()[1]) {
                sum += Math.pow(10, db / 10);
                count++;
            }
        }
        assertThat(sum / count).isCloseTo(0.01, within(0.001));
    }
}
