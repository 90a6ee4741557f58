package io.sonant.internal.pitch;

import static io.sonant.internal.pitch.PitchTrackerTest.track;
import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.data.FrameGrid;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.io.audio.AudioInput;
import io.sonant.internal.io.f0.F0Files;
import io.sonant.testing.SharedData;
import io.sonant.testing.Voices;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Recorded voices against their labels, and against their own track after the recording is spoiled. */
class RealVoicePitchTest {
    private static final int RATE = 16_000;
    private static final String SPEECH = "speech/arctic_a0009.wav";

    @Test
    void singingHasFewerErrorsThanPraat() {
        float[] samples = read("singing/vocadito_1.wav");
        FrameGrid grid = FrameGrid.ofMilliseconds(44_100, samples.length, 5);
        double[] labels = F0Files.read(SharedData.path("audio/singing/vocadito_1_f0.csv"), grid, warning -> {})
                .at(grid);
        // Praat 6.3 has 3.97 %.
        assertThat(percent(track(samples, 44_100), labels)).isLessThan(3.3);
    }

    @Test
    void speechHasFewerErrorsThanPraatAgainstTheLaryngograph() {
        double errors = 0;
        int frames = 0;
        for (int number = 1; number <= 3; number++) {
            float[] samples = read("egg/arctic_a000" + number + ".norm.wav");
            FrameGrid grid = FrameGrid.ofMilliseconds(RATE, samples.length, 5);
            double[] truth = PitchTruth.fromClosures(read("egg/arctic_a000" + number + ".egg.wav"), 0.15, grid);
            errors += PitchTruth.errors(track(samples, RATE), truth);
            frames += grid.frames();
        }
        // Praat 6.3 has 13.66 %.
        assertThat(100 * errors / frames).isLessThan(9.5);
    }

    @ParameterizedTest
    @ValueSource(floats = {1e-30f, 1e-5f, 32_768, 1e30f})
    void theGainDoesNotMatter(float gain) {
        float[] samples = read(SPEECH);
        assertThat(change(samples, n -> gain * samples[n])).isZero();
    }

    @Test
    void dcDoesNotMatter() {
        float[] samples = read(SPEECH);
        assertThat(change(samples, n -> 0.5 + 0.01 * samples[n])).isLessThan(0.5);
    }

    @Test
    void aLoudClickDoesNotSilenceAQuietTake() {
        float[] samples = read(SPEECH);
        assertThat(change(samples, n -> n == RATE ? 1 : 0.003 * samples[n])).isLessThan(3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {50, 60, 100, 120})
    void humIsNotAVoice(double hz) {
        float[] samples = read(SPEECH);
        double level = 0.07 * rms(samples);
        float[] hum = Voices.harmonics(RATE, 4, time -> hz, f -> level * hz / f, 400);
        assertThat(change(samples, n -> samples[n] + hum[n])).isLessThan(4);
    }

    @Test
    void noiseTenDbDownChangesLittle() {
        float[] samples = read(SPEECH);
        float[] noise = Voices.noise(samples.length, 0.316 * rms(samples), 1);
        assertThat(change(samples, n -> samples[n] + noise[n])).isLessThan(4);
    }

    @ParameterizedTest
    @ValueSource(strings = {SPEECH, "speech/p376_193.wav", "speech/cmu_arctic_us_axb_a0006.wav"})
    void speechAfterADropOf30DbKeepsItsVoicedFrames(String name) {
        int rate = name.contains("p376") ? 48_000 : RATE;
        float[] samples = read(name);
        double[] before = track(samples, rate);
        for (int n = samples.length / 2; n < samples.length; n++) {
            samples[n] *= 0.0316f;
        }
        double[] after = track(samples, rate);
        int voiced = 0;
        int lost = 0;
        for (int i = before.length / 2; i < before.length; i++) {
            voiced += before[i] > 0 ? 1 : 0;
            lost += before[i] > 0 && after[i] == 0 ? 1 : 0;
        }
        assertThat(100.0 * lost / voiced).isLessThan(5);
    }

    /** The frames, in %, that differ grossly once the samples are replaced. */
    private static double change(float[] samples, IntToDoubleFunction spoiled) {
        float[] changed = new float[samples.length];
        for (int n = 0; n < changed.length; n++) {
            changed[n] = (float) spoiled.applyAsDouble(n);
        }
        return percent(track(changed, RATE), track(samples, RATE));
    }

    private static double percent(double[] hz, double[] truth) {
        return 100.0 * PitchTruth.errors(hz, truth) / truth.length;
    }

    private static double rms(float[] samples) {
        double squares = 0;
        for (float sample : samples) {
            squares += sample * sample;
        }
        return Math.sqrt(squares / samples.length);
    }

    private static float[] read(String name) {
        try (Signal signal = AudioInput.mono(SharedData.path("audio/" + name))) {
            return signal.read(0, (int) signal.length());
        }
    }
}
