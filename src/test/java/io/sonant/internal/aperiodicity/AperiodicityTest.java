package io.sonant.internal.aperiodicity;

import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.io.audio.AudioInput;
import io.sonant.testing.BreathyVoice;
import io.sonant.testing.RoundTrip;
import io.sonant.testing.SharedData;
import io.sonant.testing.Voices;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AperiodicityTest {
    @ParameterizedTest
    @CsvSource({
        "8000, 110, 0",
        "8000, 220, 100",
        "16000, 70, 50",
        "16000, 130, 100",
        "16000, 440, 50",
        "44100, 200, 50",
        "48000, 700, 100"
    })
    void findsTheNoiseShareOfEachBand(int rate, double hz, double cents) {
        BreathyVoice voice = new BreathyVoice((long) hz, rate, hz, cents);
        Recording recording = voice.recording(voice.f0());
        assertThat(voice.errorDb(estimate(recording), recording.bins())).isLessThan(3);
    }

    @Test
    void correctsAnF0ThatIsOffAndJitters() {
        BreathyVoice voice = new BreathyVoice(3, 22_050, 140, 50);
        Recording exact = voice.recording(voice.f0());
        Random random = new Random(1);
        double[] hz = Arrays.stream(voice.f0().at(exact.grid()))
                .map(value -> value * (1.01 + 0.003 * random.nextGaussian()))
                .toArray();
        double error = voice.errorDb(estimate(voice.recording(F0Track.ofFrames(hz, 0.005))), exact.bins());
        assertThat(error).isLessThan(voice.errorDb(estimate(exact), exact.bins()) + 0.5);
    }

    @Test
    void readsCleanHarmonicsAsPeriodicAndNoiseAsNoise() {
        float[] harmonics = Voices.harmonics(16_000, 0.4, time -> 173, hz -> 0.01, 7900);
        assertThat(medianDb(estimate(recording(harmonics, 16_000, 173, 5)))).isLessThan(-55);
        assertThat(medianDb(estimate(recording(Voices.noise(6400, 0.1, 1), 16_000, 173, 5))))
                .isGreaterThan(-1);
    }

    @ParameterizedTest
    @ValueSource(ints = {8000, 11_025, 192_000})
    void staysInItsRangeOnAwkwardSound(int rate) {
        float[] offset = new float[rate / 10];
        Arrays.fill(offset, 0.5f);
        List<float[]> sounds = List.of(
                new float[rate / 10],
                offset,
                new float[] {1},
                Voices.harmonics(rate, 0.1, time -> 1050, hz -> 1, 1100),
                Voices.noise(rate / 10, 1e-20, 1),
                Voices.noise(rate / 10, 1e9, 1));
        for (float[] sound : sounds) {
            for (double hz : new double[] {55, 1050, 0.49 * rate}) {
                for (double hopMs : new double[] {7.3, 2000}) {
                    float[] values = estimate(recording(sound, rate, hz, hopMs));
                    assertThat(IntStream.range(0, values.length).allMatch(i -> values[i] >= 0.001f && values[i] < 1))
                            .isTrue();
                }
            }
        }
    }

    @Test
    void unvoicedFramesAreOne() {
        assertThat(estimate(recording(Voices.noise(800, 0.1, 1), 8000, 0, 5))).containsOnly(1f);
    }

    @Test
    void blocksDoNotChangeTheBits() {
        Recording recording = tracked("speech/arctic_a0009.wav");
        float[] whole = estimate(recording);
        int bins = recording.bins();
        for (int first = 500; first > 0; first -= 83) {
            assertThat(new Aperiodicity(recording, new CpuBackend()).estimate(first, 37))
                    .isEqualTo(Arrays.copyOfRange(whole, first * bins, (first + 37) * bins));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"soprano-E4.wav", "vignesh.wav"})
    void doesNotDevoiceSinging(String name) {
        Recording recording = tracked("singing/" + name);
        float[] values = estimate(recording);
        double[] hz = recording.f0().hz();
        double[] atF0 = IntStream.range(0, hz.length)
                .filter(frame -> hz[frame] > 0)
                .mapToDouble(frame ->
                        values[frame * recording.bins() + (int) (hz[frame] * recording.fftSize() / recording.rate())])
                .sorted()
                .toArray();
        assertThat(atF0[atF0.length * 95 / 100]).isLessThan(0.3);
    }

    private static Recording tracked(String name) {
        try (Engine engine = new Engine(new CpuBackend(), new Workers(1))) {
            return RoundTrip.recording(AudioInput.mono(SharedData.path("audio/" + name)), engine);
        }
    }

    private static Recording recording(float[] samples, int rate, double hz, double hopMs) {
        FrameGrid grid = FrameGrid.ofMilliseconds(rate, samples.length, hopMs);
        return new Recording(
                Signal.of(samples, rate), F0Track.constant(hz), grid, 2 * Integer.highestOneBit(rate / 16));
    }

    private static float[] estimate(Recording recording) {
        return new Aperiodicity(recording, new CpuBackend())
                .estimate(0, recording.grid().frames());
    }

    private static double medianDb(float[] values) {
        Arrays.sort(values);
        return 20 * Math.log10(values[values.length / 2]);
    }
}
