package io.sonant.internal.phonetics;

import static io.sonant.testing.SyntheticVowel.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sonant.Sonant;
import io.sonant.data.Analysis;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.BackendChoice;
import io.sonant.data.EnvelopeMethod;
import io.sonant.data.F0Track;
import io.sonant.data.Feature;
import io.sonant.data.FrameMatrix;
import io.sonant.testing.SharedData;
import io.sonant.testing.SyntheticVowel;
import io.sonant.testing.SyntheticVowel.Kind;
import io.sonant.testing.Voices;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PhoneticsTest {
    private static final Sonant SONANT =
            Sonant.builder().backend(BackendChoice.CPU).build();
    private static final Feature[] ALL = {Feature.FORMANTS, Feature.ENERGY, Feature.HNR, Feature.CPP, Feature.H1H2};

    @AfterAll
    static void close() {
        SONANT.close();
    }

    @ParameterizedTest
    @CsvSource({"1, 100, 1", "2, 220, 1.15", "3, 330, 1", "4, 350, 1.3", "5, 280, 1.3"})
    void findsTheFormantsOfMenWomenAndChildren(int seed, double f0, double scale) {
        SyntheticVowel vowel = new SyntheticVowel(seed, Kind.VIBRATO, f0, scale);

        Analysis analysis = SONANT.analyze(
                Audio.of(vowel.samples(), RATE), asking(Feature.FORMANTS).build());

        for (int frame = 30; frame < 130; frame += 9) {
            for (int k = 0; k < 4; k++) {
                assertThat((double) analysis.formants().get(frame, k)).isCloseTo(vowel.hz(k, 0), withinPercentage(3));
                assertThat(analysis.bandwidths().get(frame, k) / vowel.bandwidth(k))
                        .isBetween(0.6, 1.7);
            }
        }
    }

    @Test
    void followsADiphthongWhateverTheMethodAndTheHop() {
        SyntheticVowel vowel = new SyntheticVowel(2, Kind.DIPHTHONG, 130, 1);
        Audio audio = Audio.of(vowel.samples(), RATE);
        AnalysisOptions.Builder options = asking(Feature.FORMANTS);

        Analysis plain = SONANT.analyze(audio, options.build());
        Analysis other = SONANT.analyze(
                audio,
                options.features(Feature.FORMANTS, Feature.ENVELOPE)
                        .method(EnvelopeMethod.DAP)
                        .build());
        Analysis coarse = SONANT.analyze(audio, options.hopMs(20).build());

        assertThat(Math.abs(Math.log(vowel.hz(1, 1) / vowel.hz(1, 0)))).isGreaterThan(0.2);
        assertThat(other.formants().toArray()).isEqualTo(plain.formants().toArray());
        for (int frame = 20; frame < 140; frame += 4) {
            for (int k = 0; k < 3; k++) {
                double truth = vowel.hz(k, frame * 0.005);
                assertThat((double) plain.formants().get(frame, k)).isCloseTo(truth, withinPercentage(7));
                assertThat((double) coarse.formants().get(frame / 4, k)).isCloseTo(truth, withinPercentage(7));
            }
        }
    }

    @Test
    void aWhisperedVowelHasFormantsAndAHissHasNone() {
        double[] formants = {750, 1250, 2600, 3600, 4600};
        Analysis whisper = SONANT.analyze(
                Audio.of(Voices.whisper(RATE, 1, formants), RATE), asking(ALL).build());
        Analysis hiss = SONANT.analyze(
                Audio.of(Voices.whisper(RATE, 1, 5500), RATE), asking(ALL).build());

        for (int k = 0; k < 3; k++) {
            assertThat((double) whisper.formants().get(100, k)).isCloseTo(formants[k], withinPercentage(8));
        }
        assertThat(hiss.formants().toArray()).containsOnly(0);
    }

    @Test
    void aWeakNasalPoleIsNotF2AndABandsEdgeIsNotF4() {
        DoubleUnaryOperator f0 = Voices.vibrato(205, 50, 5);
        float[] nasal = Voices.harmonics(
                RATE,
                1,
                f0,
                hz -> resonances(hz, 380, 1000, 2800, 3400, 4600, 5600) / resonances(hz, 1350) * 3 / hz,
                7000);
        float[] telephone = Voices.harmonics(
                RATE, 1, f0, hz -> hz < 300 ? 0 : resonances(hz, 850, 1250, 2800, 4100, 5100) * 3 / hz, 3400);

        FrameMatrix ofNasal =
                SONANT.analyze(Audio.of(nasal, RATE), asking(ALL).build()).formants();
        FrameMatrix ofTelephone =
                SONANT.analyze(Audio.of(telephone, RATE), asking(ALL).build()).formants();

        assertThat((double) ofNasal.get(100, 1)).isCloseTo(2800, withinPercentage(5));
        assertThat((double) ofTelephone.get(100, 2)).isCloseTo(2800, withinPercentage(5));
        assertThat(ofTelephone.get(100, 3)).isZero();
    }

    @Test
    void silenceInFrontMovesFewValues() {
        float[] speech =
                SONANT.read(SharedData.path("audio/speech/arctic_a0009.wav")).mono();
        float[] padded = new float[RATE / 10 + speech.length];
        System.arraycopy(speech, 0, padded, RATE / 10, speech.length);

        float[] plain = SONANT.analyze(Audio.of(speech, RATE), asking(ALL).build())
                .formants()
                .toArray();
        float[] later = SONANT.analyze(Audio.of(padded, RATE), asking(ALL).build())
                .formants()
                .toArray();

        assertThat(IntStream.range(0, plain.length)
                        .filter(i -> plain[i] > 0)
                        .mapToDouble(i -> Math.abs(later[later.length - plain.length + i] / plain[i] - 1) > 0.2 ? 1 : 0)
                        .average()
                        .orElseThrow())
                .isLessThan(0.03);
    }

    @ParameterizedTest
    @ValueSource(floats = {0.01f, -0.37f})
    void digitalSilenceWithAnOffsetHasNothing(float offset) {
        float[] samples = new float[2 * RATE];
        Arrays.fill(samples, offset);

        Analysis analysis = SONANT.analyze(
                Audio.of(samples, RATE), asking(Feature.F0, Feature.FORMANTS).build());

        assertThat(analysis.f0()).containsOnly(0);
        assertThat(analysis.formants().toArray()).containsOnly(0);
    }

    private static double resonances(double hz, double... centers) {
        double gain = 1;
        for (double center : centers) {
            gain /= Math.hypot(1 - hz * hz / (center * center), hz * (80 + 0.03 * center) / (center * center));
        }
        return gain;
    }

    @Test
    void whatCannotBeKnownIsZero() {
        Audio soprano = Audio.of(new SyntheticVowel(2, Kind.NO_VIBRATO, 1000, 1).samples(), RATE);
        Audio sine = Audio.of(Voices.harmonics(RATE, 0.5, time -> 200, hz -> 0.5, 300), RATE);
        Audio man = Audio.of(new SyntheticVowel(1, Kind.VIBRATO, 100, 1).samples(), RATE);

        assertThat(SONANT.analyze(soprano, asking(ALL).build()).formants().get(80, 0))
                .isZero();
        Analysis ofSine = SONANT.analyze(sine, asking(ALL).build());
        assertThat(ofSine.formants().toArray()).containsOnly(0);
        assertThat(ofSine.bandwidths().get(50, 2)).isZero();
        Analysis low = SONANT.analyze(man, asking(ALL).formantCeiling(3000).build());
        assertThat(IntStream.range(0, 4).mapToDouble(k -> low.formants().get(80, k)))
                .allMatch(hz -> hz < 3000);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> asking(ALL).formantCeiling(5.5).build());
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "4000, 0", "4000, 200", "4000, 7000"})
    void silenceStaysFinite(int samples, double givenF0) {
        Analysis analysis = SONANT.analyze(
                Audio.of(new float[samples], RATE),
                asking(ALL).f0(F0Track.constant(givenF0)).build());

        assertThat(analysis.energy()).containsOnly(-240);
        assertThat(analysis.cpp()[0]).isCloseTo(0, within(1e-3f));
        assertThat(analysis.formants().toArray()).containsOnly(0);
        assertThat(mean(analysis.hnr()) + mean(analysis.h1h2())).isFinite();
    }

    @ParameterizedTest
    @CsvSource({"16000, 87, 5", "16000, 233, 20", "44100, 611, 40", "8000, 140, 30"})
    void measuresMatchTheirClosedForms(int rate, double f0, double hnr) {
        float[] samples = Voices.harmonics(rate, 1, time -> f0, hz -> 0.2 * f0 / hz, 3500);
        double power = IntStream.rangeClosed(1, (int) (3500 / f0))
                .mapToDouble(h -> 0.02 / h / h)
                .sum();
        float[] noise = Voices.noise(samples.length, Math.sqrt(power / Math.pow(10, hnr / 10)), 1);
        for (int n = 0; n < samples.length; n++) {
            samples[n] += noise[n];
        }

        Analysis analysis = SONANT.analyze(Audio.of(samples, rate), asking(ALL).build());

        assertThat(mean(analysis.hnr())).isCloseTo(hnr, within(0.6));
        assertThat(mean(analysis.energy()))
                .isCloseTo(10 * Math.log10(power * (1 + Math.pow(10, -hnr / 10))), within(0.1));
        assertThat(mean(analysis.h1h2())).isCloseTo(20 * Math.log10(2), within(0.3));
    }

    /** An echo of gain a puts a into the cepstrum at its delay, over a floor that the noise alone sets. */
    @Test
    void theCepstralPeakGrowsWithAnEchoAndIgnoresLevelAndRate() {
        double strong = echoProminence(16_000, 0.8, 0.1);

        assertThat(strong - echoProminence(16_000, 0.4, 0.1)).isCloseTo(6, within(1.0));
        assertThat(echoProminence(16_000, 0.8, 1e-4)).isCloseTo(strong, within(0.01));
        assertThat(echoProminence(44_000, 0.8, 0.1)).isCloseTo(strong, within(0.7));
    }

    private static double echoProminence(int rate, double gain, double level) {
        float[] noise = Voices.noise(rate, level, 2);
        for (int n = noise.length - 1; n >= rate / 200; n--) {
            noise[n] += (float) (gain * noise[n - rate / 200]);
        }
        return mean(SONANT.analyze(
                        Audio.of(noise, rate),
                        asking(Feature.CPP).f0(F0Track.constant(0)).build())
                .cpp());
    }

    private static AnalysisOptions.Builder asking(Feature... features) {
        return AnalysisOptions.builder().features(features);
    }

    /** Without the first and last tenth. */
    private static double mean(float[] values) {
        float[] middle = Arrays.copyOfRange(values, values.length / 10, values.length - values.length / 10);
        return IntStream.range(0, middle.length)
                .mapToDouble(i -> middle[i])
                .average()
                .orElseThrow();
    }
}
