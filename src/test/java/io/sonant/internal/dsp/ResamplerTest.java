package io.sonant.internal.dsp;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResamplerTest {
    private static final double MINUS_100_DB = 1e-5;

    /** An error this small also rules out any delay, ripple, images and seams between blocks. */
    @ParameterizedTest
    @CsvSource({"44100,16000", "16000,44100", "48000,16000", "192000,8000", "8000,192000", "48000,44101", "44101,8000"})
    void aSineInThePassBandIsTheSameSineAtTheNewRate(int from, int to) {
        for (double share : new double[] {0.01, 0.5, 0.91}) {
            double hz = share * Math.min(from, to) / 2;
            assertThat(largestError(from, to, hz, 1)).as("%s Hz", hz).isLessThan(MINUS_100_DB);
        }
    }

    @ParameterizedTest
    @CsvSource({"44100,16000", "48000,16000", "192000,8000", "48000,44101"})
    void aSineAboveTheNewNyquistFrequencyVanishes(int from, int to) {
        for (double share : new double[] {1, 1.002, 1.005, 1.02, 1.08}) {
            assertThat(largestError(from, to, share * to / 2, 0))
                    .as("%s", share)
                    .isLessThan(MINUS_100_DB);
        }
    }

    @ParameterizedTest
    @CsvSource({"1,8000,192000,24", "1,48000,16000,0", "2,48000,16000,1", "1000,44100,16000,363", "7,8000,8000,7"})
    void theLengthIsRounded(int length, int from, int to, long expected) {
        assertThat(Resampler.resample(Signal.of(new float[length], from), to).length())
                .isEqualTo(expected);
    }

    private static double largestError(int from, int to, double hz, double expectedAmplitude) {
        float[] sine = new float[(int) Math.max(from / 20, 5000L * from / to)];
        for (int i = 0; i < sine.length; i++) {
            sine[i] = (float) Math.cos(2 * Math.PI * hz * i / from);
        }
        Signal result = Resampler.resample(Signal.of(sine, from), to);
        float[] samples = result.read(0, (int) result.length());
        int edge = 100 * to / Math.min(from, to);
        double error = 0;
        for (int i = edge; i < samples.length - edge; i++) {
            error = Math.max(error, Math.abs(samples[i] - expectedAmplitude * Math.cos(2 * Math.PI * hz * i / to)));
        }
        return error;
    }
}
