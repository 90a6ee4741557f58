package io.sonant.internal.cross;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.sonant.data.Audio;
import io.sonant.data.FrameMatrix;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.testing.Voices;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeVaryingFilterTest {
    private static final int RATE = 44_100;
    private final CrossSynthesis synthesis = new CrossSynthesis(new Engine(new CpuBackend(), new Workers(1)));

    /** A resonator rings for about 200 samples, so a circular convolution would show. */
    @ParameterizedTest
    @CsvSource({"220.5, 70000", "1, 900", "33.3, 20000", "7056, 30000", "220.5, 1"})
    void aFixedFilterEqualsDirectConvolution(double hopSamples, int length) {
        double radius = 0.95;
        double angle = 0.7;
        double[] response = new double[512];
        Arrays.setAll(response, n -> Math.pow(radius, n) * Math.sin((n + 1) * angle) / Math.sin(angle));
        float[] power = new float[513];
        for (int k = 0; k < power.length; k++) {
            double omega = Math.PI * k / 512;
            double near = 1 + radius * radius - 2 * radius * Math.cos(omega - angle);
            power[k] = (float) (1 / near / (1 + radius * radius - 2 * radius * Math.cos(omega + angle)));
        }
        float[] input = Voices.noise(length, 0.1, 1);

        Audio output = synthesis.filter(Audio.of(input, RATE), FrameMatrix.of(power, 513), hopSamples / RATE);

        float[] expected = new float[length];
        for (int n = 0; n < length; n++) {
            double sum = 0;
            for (int m = 0; m <= Math.min(n, response.length - 1); m++) {
                sum += response[m] * input[n - m];
            }
            expected[n] = (float) sum;
        }
        assertThat(output.channel(0)).containsExactly(expected, within(1e-5f));
    }

    @Test
    void eachRowRulesAtItsOwnTimeWithoutDrift() {
        float[][] power = new float[1500][9];
        for (int frame = 0; frame < power.length; frame++) {
            Arrays.fill(power[frame], frame % 7 * (frame % 7));
        }
        float[] ones = new float[1499 * 441 / 2 + 500];
        Arrays.fill(ones, 1);

        float[] gain = synthesis
                .filter(Audio.of(ones, RATE), FrameMatrix.of(power), 0.005)
                .channel(0);

        for (int frame = 0; frame < power.length; frame++) {
            assertThat(gain[frame * 441 / 2]).isCloseTo(frame % 7, within(1e-3f));
        }
        assertThat(gain[gain.length - 1]).isCloseTo(1499 % 7, within(1e-3f));
    }

    @Test
    void refusesWhatIsNoResponseOrNoHop() {
        Audio audio = Audio.of(new float[100], RATE);
        float[] decibels = new float[9];
        decibels[3] = -6;

        assertThatIllegalArgumentException()
                .isThrownBy(() -> synthesis.filter(audio, FrameMatrix.of(new float[100], 100), 0.005))
                .withMessageContaining("100 columns");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> synthesis.filter(audio, FrameMatrix.of(decibels, 9), 0.005))
                .withMessageContaining("bin 3 of response 0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> synthesis.filter(audio, FrameMatrix.of(new float[9], 9), 5))
                .withMessageContaining("5.0 seconds");
    }
}
