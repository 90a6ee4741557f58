package io.sonant.internal.vocoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.data.FrameMatrix;
import io.sonant.data.SonantException;
import io.sonant.data.SynthesisOptions;
import io.sonant.data.VocoderFrames;
import io.sonant.internal.analysis.AnalysisBlock;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.io.audio.AudioInput;
import io.sonant.testing.RoundTrip;
import io.sonant.testing.SharedData;
import io.sonant.testing.ShiftScores;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SynthesisTest {
    private static final SynthesisOptions PLAIN = SynthesisOptions.defaults();
    private static final DoubleUnaryOperator FORMANT = hz -> 1e-4 + 1e-2 / (1 + Math.pow((hz - 1000) / 150, 2));

    private final List<String> warnings = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(doubles = {0.7, 1.5})
    void anotherPitchKeepsThePowerOfAHarmonicOnASharpPeak(double pitch) {
        VocoderFrames score = steady(16_000, 16_000, 500, hz -> 1e-5 + 1e-2 / (1 + Math.pow((hz - 1000) / 60, 2)), 0);

        float[] plain = synthesize(score, PLAIN, 1);
        float[] moved =
                synthesize(score, SynthesisOptions.builder().pitch(pitch).build(), 1);

        assertThat(ShiftScores.levelDb(moved)).isCloseTo(ShiftScores.levelDb(plain), within(0.5));
    }

    @ParameterizedTest
    @CsvSource({
        "8000, 55, 1, 1, 1",
        "16000, 137.3, 1, 1, 1",
        "16000, 200, 0.53, 2.5, 1.2",
        "44100, 1050, 1, 1, 1",
        "48000, 311, 1.5, 0.7, 0.8"
    })
    void harmonicsHaveTheEnvelopesLevelAndNothingLiesBetweenThem(
            int rate, double hz, double pitch, double time, double formant) {
        SynthesisOptions options = SynthesisOptions.builder()
                .pitch(pitch)
                .time(time)
                .formant(formant)
                .build();
        float[] sound = synthesize(steady(rate, rate, hz, FORMANT, 0), options, 1);
        double f0 = hz * pitch;
        for (int k = 1; k * f0 < 3400; k++) {
            double expected = Math.sqrt(FORMANT.applyAsDouble(k * f0 / formant) * 4 * f0 / rate);
            assertThat(amplitude(sound, k * f0 / rate)).isCloseTo(expected, within(0.02 * expected));
            assertThat(amplitude(sound, (k - 0.5) * f0 / rate)).isLessThan(0.001 * expected);
        }
        assertThat(amplitude(sound, 0)).isLessThan(0.01 * amplitude(sound, f0 / rate));
    }

    @ParameterizedTest
    @CsvSource({"16000", "44100"})
    void noiseHasItsLevelOverF0AndFadesUnderIt(int rate) {
        float[] sound = synthesize(steady(rate, rate / 2, 800, hz -> 0.001, 1), PLAIN, 1);
        double under = 0;
        double over = 0;
        for (int hz = 0; hz < 400; hz += 8) {
            under += Math.pow(amplitude(sound, (100.0 + hz) / rate), 2);
            over += Math.pow(amplitude(sound, (1000.0 + hz) / rate), 2);
        }
        assertThat(variance(sound)).isBetween(0.0009, 0.001);
        assertThat(10 * Math.log10(under / over)).isLessThan(-9);
    }

    @Test
    void pulsesFollowAGlideExactly() {
        float[] hz = new float[201];
        for (int frame = 0; frame < hz.length; frame++) {
            hz[frame] = 100 + frame;
        }
        PulseTrain train = new PulseTrain(hz, 1, 16_000, 80);
        List<Double> seconds = new ArrayList<>();
        for (int from = 0; from < 15_984; from += 111) {
            train.forEach(from, from + 111, (position, period) -> seconds.add(position / 16_000));
        }
        assertThat(seconds).hasSize(200);
        for (int cycle = 0; cycle < seconds.size(); cycle++) {
            double time = seconds.get(cycle);
            assertThat(100 * time + 100 * time * time).isCloseTo(cycle, within(1e-5));
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "150, 1", "150, 0.5", "150, 0"})
    void aFlatEnvelopeIsTheVarianceAtAnyAperiodicity(double hz, float aperiodicity) {
        float[] sound = synthesize(steady(16_000, 16_000, hz, f -> 0.001, aperiodicity), PLAIN, 1);
        assertThat(variance(sound)).isCloseTo(0.001, within(0.00005));
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 1", "1, 100, 100", "79, 1, 79", "12345, 0.01, 123", "12345, 1.37, 16913", "20480, 1, 20480"})
    void theLengthIsRounded(int samples, double time, int expected) {
        SynthesisOptions options = SynthesisOptions.builder().time(time).build();
        assertThat(synthesize(steady(16_000, samples, 150, FORMANT, 0.1f), options, 1))
                .hasSize(expected);
    }

    @Test
    void anyGridVoicingAndFactorsGiveSoundOfAboutTheEnvelopesPower() {
        Random random = new Random(7);
        for (int trial = 0; trial < 30; trial++) {
            int rate = new int[] {8000, 11_025, 22_050, 192_000}[trial % 4];
            FrameGrid grid = FrameGrid.ofMilliseconds(rate, rate / 4 + trial, Math.exp(random.nextDouble(-2, 6)));
            double[] hz = random.doubles(25, -300, 700)
                    .map(value -> value < 60 ? 0 : value)
                    .toArray();
            int bins = (8 << random.nextInt(6)) + 1;
            float[] values = new float[grid.frames() * bins];
            Arrays.fill(values, 0.25f);
            FrameMatrix level = FrameMatrix.wrap(values, bins);
            SynthesisOptions options = SynthesisOptions.builder()
                    .pitch(random.nextDouble(0.5, 2))
                    .time(Math.exp(random.nextDouble(-1, 1)))
                    .formant(random.nextDouble(0.25, 4))
                    .build();
            float[] sound = synthesize(VocoderFrames.of(grid, F0Track.ofFrames(hz, 0.01), level, level), options, 1);
            assertThat(sound).hasSize((int) Math.round(grid.samples() * options.time()));
            assertThat(variance(sound)).isBetween(0.18, 0.3);
        }
    }

    @Test
    void theSeedAloneDecidesTheNoise() {
        VocoderFrames frames = steady(16_000, 70_000, 150, FORMANT, 0.3f);
        float[] sound = synthesize(frames, PLAIN, 1);
        assertThat(synthesize(frames, PLAIN, 3)).isEqualTo(sound);
        assertThat(synthesize(frames, SynthesisOptions.builder().seed(1).build(), 1))
                .isNotEqualTo(sound);
    }

    @Test
    void bandsOfZeroAreSilent() {
        float[] sound = synthesize(steady(16_000, 16_000, 200, hz -> hz < 2100 ? 1e-3 : 0, 0.1f), PLAIN, 1);
        assertThat(amplitude(sound, 1000 / 16e3)).isCloseTo(Math.sqrt(1e-3 * 800 / 16e3), within(5e-4));
        assertThat(amplitude(sound, 4000 / 16e3)).isLessThan(1e-5);
        assertThat(amplitude(synthesize(steady(8000, 800, 200, hz -> 0, 0), PLAIN, 1), 0.025))
                .isLessThan(1e-12);
    }

    /** WORLD's figures on the same files are those that {@code bench/run vocoder} prints. */
    @ParameterizedTest
    @CsvSource({"arctic_a0009.wav, 3.6", "LJ002-0020.wav, 4.1", "p317_166.wav, 4.6"})
    void speechComesBackAtLeastAsWellAsThroughWorld(String name, double worldDb) {
        Signal signal = AudioInput.mono(SharedData.path("audio/speech/" + name));
        try (Engine engine = new Engine(new CpuBackend(), new Workers(1))) {
            float[] copy = synthesize(RoundTrip.analyze(RoundTrip.recording(signal, engine), engine), PLAIN, 1);
            assertThat(RoundTrip.distanceDb(signal.read(0, copy.length), copy, signal.rate()))
                    .isLessThan(worldDb);
        }
    }

    @Test
    void namesBadValuesAndShapes() {
        assertThatThrownBy(() -> synthesize(steady(8000, 800, 100, hz -> hz == 2000 ? Double.NaN : 1, 0), PLAIN, 1))
                .isInstanceOf(SonantException.class)
                .hasMessageStartingWith("envelope: frame 0, bin 256 is NaN");
        assertThatThrownBy(() -> synthesize(steady(8000, 800, 100, FORMANT, -20), PLAIN, 1))
                .hasMessageContainingAll("aperiodicity", "negative (-20.0)", "not dB");
        SynthesisOptions higher = SynthesisOptions.builder().pitch(5).build();
        assertThatThrownBy(() -> synthesize(steady(8000, 800, 900, FORMANT, 0), higher, 1))
                .hasMessageContaining("under half the rate");
        VocoderFrames good = steady(8000, 800, 100, FORMANT, 0);
        FrameMatrix coded = FrameMatrix.of(new float[21][5]);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> VocoderFrames.of(good.grid(), good.f0(), good.envelope(), coded))
                .withMessageContainingAll("(21, 5)", "(21, 513)");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SynthesisOptions.builder().time(Double.NaN).build())
                .withMessageContaining("`time` is NaN");
    }

    @Test
    void warnsOnceOfValuesThatAreProbablyWrong() {
        synthesize(steady(8000, 40_000, 5.3, FORMANT, 1.02f), PLAIN, 2);
        assertThat(warnings).hasSize(2);
        assertThat(String.join("\n", warnings)).contains("logarithm", "values over 1");
    }

    private float[] synthesize(VocoderFrames frames, SynthesisOptions options, int threads) {
        try (Engine engine = new Engine(new CpuBackend(), new Workers(threads))) {
            return new Vocoder(engine)
                    .synthesize(AnalysisBlock.of(frames), options, warnings::add)
                    .mono();
        }
    }

    private static VocoderFrames steady(int rate, int samples, double hz, DoubleUnaryOperator power, float noise) {
        FrameGrid grid = FrameGrid.ofMilliseconds(rate, samples, 5);
        int bins = rate > 16_000 ? 2049 : 513;
        float[] envelope = new float[grid.frames() * bins];
        float[] aperiodicity = new float[envelope.length];
        for (int i = 0; i < envelope.length; i++) {
            envelope[i] = i < bins ? (float) power.applyAsDouble(i * (rate / 2.0) / (bins - 1)) : envelope[i - bins];
        }
        Arrays.fill(aperiodicity, noise);
        return VocoderFrames.of(
                grid, F0Track.constant(hz), FrameMatrix.wrap(envelope, bins), FrameMatrix.wrap(aperiodicity, bins));
    }

    private static double variance(float[] sound) {
        double sum = 0;
        for (float sample : sound) {
            sum += sample * sample;
        }
        return sum / sound.length;
    }

    /** The amplitude at a frequency in cycles per sample, under a squared Hann window. */
    private static double amplitude(float[] sound, double frequency) {
        double re = 0;
        double im = 0;
        for (int n = 0; n < sound.length; n++) {
            double weighted = sound[n] * Math.pow(Math.sin(Math.PI * n / sound.length), 4);
            re += weighted * Math.cos(2 * Math.PI * frequency * n);
            im += weighted * Math.sin(2 * Math.PI * frequency * n);
        }
        return 2 * Math.hypot(re, im) / (0.375 * sound.length);
    }
}
