package io.sonant.internal.compute.cpu.pitch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sonant.internal.compute.pitch.Network;
import io.sonant.internal.compute.pitch.PitchAxis;
import io.sonant.internal.compute.pitch.SalienceBatch;
import io.sonant.internal.compute.pitch.SequenceBatch;
import io.sonant.testing.Voices;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The tracker's operations against their equations. */
class CpuPitchTest {
    private static final int RATE = SalienceBatch.RATE;

    private final CpuPitch cpu = new CpuPitch();

    @Test
    void aSequenceIsTheDirectSumWhateverRanBefore() {
        Network network = new Network(List.of(layer(3, 8, 1), layer(8, 8, 27), layer(8, 5, 2)));
        for (int steps : new int[] {200, 1, 96, 61}) {
            float[][] inputs = {Voices.noise(steps, 1, 1), Voices.noise(steps, 1, 2), Voices.noise(steps, 1, 3)};
            SequenceBatch batch = new SequenceBatch(network, inputs);
            float[][] expected = inputs;
            for (int i = 0; i < 3; i++) {
                expected = direct(network.layers().get(i), expected, batch.columns(), i < 2);
            }

            float[][] outputs = cpu.compute(batch);

            for (int o = 0; o < expected.length; o++) {
                assertThat(outputs[o]).containsExactly(Arrays.copyOf(expected[o], steps), within(1e-4f));
            }
        }
    }

    @Test
    void partialsHaveTheAmplitudesAndFrequenciesOfTheHarmonics() {
        float[] sound = Voices.harmonics(RATE, 0.5, time -> 100.2, hz -> 10 / hz, 900);
        float[] periods = {60, 0, 60, 3};
        PartialsBatch.Partials partials = new PartialsBatch.Partials(4);
        cpu.compute(
                new PartialsBatch(sound, new int[] {900, 0, 1511, 700}, periods, new float[] {3, 0, 7, 16}), partials);

        for (int window : new int[] {0, 2}) {
            double power = 0;
            for (int k = 0; k < PartialsBatch.HARMONICS; k++) {
                float amplitude = 10 / (100.2f * (k + 1));
                assertThat(partials.amplitudes()[k][window]).isCloseTo(amplitude, within(0.01f * amplitude));
                assertThat(partials.stretches()[k][window]).isCloseTo(0.002f, within(0.0005f));
                power += amplitude * amplitude;
            }
            assertThat((double) partials.powers()[window]).isCloseTo(power, within(0.02 * power));
        }
        assertThat(partials.powers()[1]).isZero();
        assertThat(partials.amplitudes()[1][3]).isZero();
    }

    @Test
    void aNetworkThatCopiesALaterSpectrumPeaksAtTheToneThere() {
        float[] sound = Voices.harmonics(RATE, 1.2, time -> time < 0.6 ? 400 : 700, hz -> 1, 750);
        Network.Layer later = new Network.Layer(new int[1], new int[] {3}, new int[1], new float[] {1, 0});
        Network.Layer earlier = new Network.Layer(new int[1], new int[] {-1}, new int[1], new float[] {1, 0});
        Network network = new Network(List.of(later, earlier));

        SalienceBatch.Peaks peaks =
                cpu.compute(new SalienceBatch(network, sound, RATE / 5, 40, new float[2 * 48], new int[0]));

        // Frame 18 reads the spectrum at 0.6 s.
        for (int frame = 0; frame < 40; frame++) {
            if (frame != 18) {
                double column = PitchAxis.column(frame < 18 ? 400 : 700);
                assertThat((double) peaks.columns()[frame * SalienceBatch.PEAKS])
                        .isCloseTo(column, within(0.5));
            }
        }
    }

    private static Network.Layer layer(int inputs, int outputs, int dilation) {
        int taps = 3 * inputs;
        int[] channels = new int[taps];
        int[] columns = new int[taps];
        Arrays.setAll(channels, j -> j % inputs);
        Arrays.setAll(columns, j -> (j / inputs - 1) * dilation);
        return new Network.Layer(channels, new int[taps], columns, Voices.noise((taps + 1) * outputs, 0.3, dilation));
    }

    private static float[][] direct(Network.Layer layer, float[][] x, int columns, boolean rectify) {
        float[][] y = new float[layer.outputs()][columns];
        for (int o = 0; o < y.length; o++) {
            for (int c = 0; c < columns; c++) {
                double sum = layer.weights()[layer.taps() * y.length + o];
                for (int j = 0; j < layer.taps(); j++) {
                    int at = c + layer.columns()[j];
                    sum += at >= 0 && at < x[0].length
                            ? layer.weights()[j * y.length + o] * x[layer.channels()[j]][at]
                            : 0;
                }
                y[o][c] = (float) (rectify ? Math.max(0, sum) : sum);
            }
        }
        return y;
    }
}
