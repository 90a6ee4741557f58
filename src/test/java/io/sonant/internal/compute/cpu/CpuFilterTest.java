package io.sonant.internal.compute.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sonant.internal.compute.FilterBatch;
import io.sonant.testing.Voices;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CpuFilterTest {
    /** Frame f has the response 1 + zero(f) / z, which is minimum-phase, so the result has a closed form. */
    @ParameterizedTest
    @CsvSource({"1, 64, 3", "40, 64, 16", "110.25, 128, 21", "220.5, 64, 37", "32.5, 64, 1"})
    void equalsTheSumOfWindowedDirectConvolutions(double hop, int taps, int frames) {
        int bins = taps / 2 + 1;
        float[] logPower = new float[frames * bins];
        for (int i = 0; i < logPower.length; i++) {
            double zero = zero(i / bins);
            logPower[i] = (float) Math.log(1 + zero * zero + 2 * zero * Math.cos(2 * Math.PI * (i % bins) / taps));
        }
        int length = (int) ((frames + 1) * hop) + 6;
        float[][] samples = {Voices.noise(length, 0.3, 1), Voices.noise(length, 0.3, 2)};
        FilterBatch batch = new FilterBatch(samples, hop + 2.3, hop, logPower, taps);

        float[][] output = CpuFilter.compute(batch);

        for (int channel = 0; channel < samples.length; channel++) {
            float[] expected = new float[length + taps - 1];
            for (int frame = 0; frame < frames; frame++) {
                for (int n = 0; n < length; n++) {
                    double u = Math.min(1, Math.abs(n - batch.center(frame)) / hop);
                    double windowed = samples[channel][n] * (0.5 + 0.5 * Math.cos(Math.PI * u));
                    expected[n] += (float) windowed;
                    expected[n + 1] += (float) (zero(frame) * windowed);
                }
            }
            assertThat(output[channel]).containsExactly(expected, within(5e-6f));
        }
    }

    private static double zero(int frame) {
        return 0.6 * Math.cos(frame);
    }
}
