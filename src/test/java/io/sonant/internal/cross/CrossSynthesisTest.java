package io.sonant.internal.cross;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import io.sonant.data.Audio;
import io.sonant.data.CrossOptions;
import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.data.SonantException;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.io.audio.AudioInput;
import io.sonant.internal.pitch.PitchTracker;
import io.sonant.testing.SharedData;
import io.sonant.testing.ThirdOctaves;
import io.sonant.testing.Voices;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CrossSynthesisTest {
    private static final CrossOptions DEFAULTS = CrossOptions.defaults();
    private static final int RATE = 16_000;
    private final CrossSynthesis synthesis = new CrossSynthesis(new Engine(new CpuBackend(), new Workers(1)));

    @ParameterizedTest
    @ValueSource(strings = {"arctic_a0009.wav", "LJ002-0035.wav", "speech-male.wav", "p301_102.wav"})
    void rainFollowsTheVoiceAndKeepsItsSpectrum(String name) {
        Audio voice = read("speech/" + name);
        Audio rain = read("instruments/rain.wav");

        ThirdOctaves output = new ThirdOctaves(cross(voice, rain, DEFAULTS), 16_500);

        assertThat(output.correlation(new ThirdOctaves(voice, 6400))).isGreaterThan(0.85);
        assertThat(output.meanSpectrumDistance(new ThirdOctaves(rain, 16_500))).isLessThan(1.5);
    }

    @Test
    void aViolinKeepsItsPitchThroughItsLoops() {
        Audio violin = read("instruments/violin-B3.wav");

        double[] pitch = sortedPitch(cross(read("speech/speech-male.wav"), violin, DEFAULTS));

        double[] original = sortedPitch(violin);
        double note = original[original.length / 2];
        assertThat(pitch.length).isGreaterThan(500);
        assertThat(pitch[pitch.length / 2]).isCloseTo(note, within(0.002 * note));
        assertThat(pitch[pitch.length / 10]).isGreaterThan(0.99 * note);
        assertThat(pitch[pitch.length * 9 / 10]).isLessThan(1.01 * note);
    }

    @Test
    void withEveryStageOffTheCarrierTakesOnTheVoicesSpectrum() {
        Audio voice = read("speech/arctic_a0009.wav");
        CrossOptions conventional = CrossOptions.builder()
                .whitening(false)
                .highpassHz(CrossOptions.OFF)
                .lowpassHz(CrossOptions.OFF)
                .build();

        ThirdOctaves output = new ThirdOctaves(cross(voice, noise(44_100, 4), conventional), 13_000);

        assertThat(output.meanSpectrumDistance(new ThirdOctaves(voice, 6400))).isLessThan(3);
        assertThat(output.meanLevel(output.bands() - 1)).isLessThan(output.meanLevel(16) - 30);
    }

    @Test
    void aCarrierAboveTheVoicesBandStaysBrightAndSpeaks() {
        Audio voice = read("speech/arctic_a0009.wav");
        Audio carrier = noise(44_100, 4);

        ThirdOctaves output = new ThirdOctaves(cross(voice, carrier, DEFAULTS), 16_500);

        assertThat(output.meanSpectrumDistance(new ThirdOctaves(carrier, 16_500)))
                .isLessThan(0.6);
        assertThat(output.correlation(output.bands() - 1, new ThirdOctaves(voice, 6400), 17))
                .isGreaterThan(0.85);
    }

    @ParameterizedTest
    @CsvSource({
        "8000, 1, 192000, 100, 24",
        "192000, 1, 8000, 1, 1",
        "16000, 800, 44100, 1, 2205",
        "48000, 9000, 8000, 50, 1500",
        "8000, 4001, 22050, 40000, 11028"
    })
    void anyRatesAndLengthsGiveTheVoicesDurationAtTheLevel(
            int voiceRate, int voiceLength, int carrierRate, int carrierLength, int expected) {
        Audio voice = Audio.of(Voices.noise(voiceLength, 0.1, 1), voiceRate);
        Audio carrier = Audio.of(Voices.noise(carrierLength, 0.1, 2), carrierRate);

        Audio output = cross(voice, carrier, DEFAULTS);

        assertThat(output.rate()).isEqualTo(carrierRate);
        assertThat(output.length()).isEqualTo(expected);
        assertThat(level(output.channel(0))).isCloseTo(-26, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"0, 0.5", "55, 1", "1050, 1e-7", "440, 30000"})
    void dcAndSinesOfAnyLevelAreVoicesAndCarriers(double hz, double amplitude) {
        float[] samples = new float[RATE / 2];
        for (int n = 0; n < samples.length; n++) {
            samples[n] = (float) (amplitude * Math.cos(2 * Math.PI * hz * n / RATE));
        }
        Audio sound = Audio.of(samples, RATE);

        for (boolean whitening : new boolean[] {true, false}) {
            CrossOptions options = CrossOptions.builder().whitening(whitening).build();
            assertThat(level(cross(sound, sound, options).channel(0))).isCloseTo(-26, within(1e-3));
        }
    }

    @Test
    void aStereoCarrierKeepsItsBalance() {
        float[] left = Voices.noise(RATE / 3, 0.1, 1);
        float[] right = new float[left.length];
        for (int n = 0; n < left.length; n++) {
            right[n] = -0.5f * left[n];
        }
        CrossOptions options = CrossOptions.builder().levelDb(-20).build();

        Audio output = cross(noise(RATE, 1), Audio.of(new float[][] {left, right}, RATE), options);

        assertThat(level(output.channel(0))).isCloseTo(-20 + 10 * Math.log10(1.6), within(1e-3));
        assertThat(level(output.channel(1))).isCloseTo(-20 + 10 * Math.log10(0.4), within(1e-3));
    }

    @Test
    void threadsDoNotChangeABit() {
        Audio voice = noise(RATE, 5);
        Audio carrier = noise(22_050, 1);
        try (Engine engine = new Engine(new CpuBackend(), new Workers(3))) {
            assertThat(new CrossSynthesis(engine)
                            .cross(voice, carrier, DEFAULTS, warning -> {})
                            .channel(0))
                    .isEqualTo(cross(voice, carrier, DEFAULTS).channel(0));
        }
    }

    @Test
    void silenceIsRefused() {
        float[] dither = new float[RATE];
        dither[5] = 0x1p-15f;
        float[] late = new float[2 * RATE];
        late[RATE] = 1;

        assertThatExceptionOfType(SonantException.class)
                .isThrownBy(() -> cross(Audio.of(dither, RATE), noise(RATE, 1), DEFAULTS))
                .withMessageStartingWith("the voice is silent");
        assertThatExceptionOfType(SonantException.class)
                .isThrownBy(() -> cross(noise(RATE, 1), Audio.of(late, RATE), DEFAULTS))
                .withMessageStartingWith("the carrier is silent");
    }

    @Test
    void withoutKneeAndFloorTheFilterIsThePapersLinearOne() {
        CrossOptions paper = CrossOptions.builder().knee(false).floor(false).build();
        float[] response = responseToADip(paper, 20);
        float[] tripled = responseToADip(paper, 60);
        for (int frame = 0; frame < response.length; frame++) {
            assertThat(tripled[frame]).isCloseTo(3 * response[frame], within(0.01f));
        }

        int onset = 230;
        assertThat(tripled[onset]).isGreaterThan(17);
        assertThat(responseToADip(paper.toBuilder().knee(true).build(), 60)[onset])
                .isCloseTo((tripled[onset] + 16) / 2, within(0.01f));
        assertThat(responseToADip(paper.toBuilder().floor(true).build(), 90))
                .containsExactly(responseToADip(paper, 55), within(0.01f));
    }

    @Test
    void aGivenF0IsCheckedLikeAnyOther() {
        CrossOptions low = CrossOptions.builder().f0(F0Track.constant(5)).build();
        assertThatExceptionOfType(SonantException.class)
                .isThrownBy(() -> cross(noise(RATE, 1), noise(RATE, 1), low))
                .withMessageContaining("too low");
    }

    /** The filter in dB, at one frequency, of a flat envelope with a pause from frame 60 to 220. */
    private static float[] responseToADip(CrossOptions options, float depthDb) {
        EnvelopeBands bands = new EnvelopeBands(RATE / 2.0);
        float[] levels = new float[600];
        float[] values = new float[levels.length * bands.count()];
        Arrays.fill(levels, 60, 220, -100);
        Arrays.fill(values, 60 * bands.count(), 220 * bands.count(), -depthDb * LogEnvelope.DECIBEL);
        VoiceResponses responses =
                new VoiceResponses(new LogEnvelope(Signal.of(values, 1), bands, levels), options, RATE);
        float[] logPower = responses.logPower(0, levels.length);
        float[] db = new float[levels.length];
        for (int frame = 0; frame < db.length; frame++) {
            db[frame] = logPower[frame * (responses.taps() / 2 + 1) + 30] / LogEnvelope.DECIBEL;
        }
        return db;
    }

    private Audio cross(Audio voice, Audio carrier, CrossOptions options) {
        return synthesis.cross(voice, carrier, options, warning -> {});
    }

    private static double[] sortedPitch(Audio audio) {
        FrameGrid grid = FrameGrid.ofMilliseconds(audio.rate(), audio.length(), 5);
        double[] hz = PitchTracker.track(
                        Signal.of(audio.mono(), audio.rate()), grid, 50, 1100, Engine.of(new CpuBackend(), 1))
                .hz();
        return Arrays.stream(hz).filter(value -> value > 0).sorted().toArray();
    }

    private static double level(float[] samples) {
        return 10 * Math.log10(Sums.product(samples, 0, samples, 0, samples.length) / samples.length);
    }

    private static Audio noise(int rate, int seconds) {
        return Audio.of(Voices.noise(rate * seconds, 0.1, rate), rate);
    }

    private static Audio read(String name) {
        return AudioInput.read(SharedData.path("audio/" + name), warning -> {});
    }
}
