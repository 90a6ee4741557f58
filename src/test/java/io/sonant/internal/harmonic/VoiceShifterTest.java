package io.sonant.internal.harmonic;

import static io.sonant.data.ShiftOptions.builder;
import static io.sonant.internal.harmonic.Shifts.RATE;
import static io.sonant.internal.harmonic.Shifts.correlation;
import static io.sonant.internal.harmonic.Shifts.shift;
import static io.sonant.testing.ShiftScores.levelDb;
import static io.sonant.testing.ShiftScores.srerDb;
import static io.sonant.testing.ShiftScores.tractErrorDb;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sonant.data.Audio;
import io.sonant.data.EnvelopeMethod;
import io.sonant.data.F0Track;
import io.sonant.data.PitchCurve;
import io.sonant.data.ShiftOptions;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.io.audio.AudioInput;
import io.sonant.testing.SharedData;
import io.sonant.testing.SungNotes;
import io.sonant.testing.Tract;
import io.sonant.testing.Voices;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class VoiceShifterTest {
    private static float[] speech() {
        return AudioInput.read(SharedData.path("audio/speech/arctic_a0009.wav"), warning -> {})
                .channel(0);
    }

    /** Ten harmonics, so that anything above them is an artefact. */
    private static float[] dullVowel(double seconds) {
        return Voices.harmonics(RATE, seconds, time -> 160, hz -> 0.2 * Math.exp(-hz / 400), 1650);
    }

    @Test
    void theModelAloneRebuildsSpeech() {
        float[] start = Arrays.copyOf(speech(), (int) (1.6 * RATE));

        assertThat(srerDb(start, shift(start, builder()))).isBetween(25.0, 60.0);
    }

    @ParameterizedTest
    @EnumSource(names = {"NARROW", "FIVE_FORMANTS", "TUBE"})
    void shiftedHarmonicsLieOnTheTract(Tract tract) {
        double[] ratios = {0.5, 0.8, 1.2, 1.5, 2};
        double sum = 0;
        for (int i = 0; i < ratios.length; i++) {
            SungNotes.Note note = SungNotes.of(i, RATE, 0.7, tract, 90 * Math.pow(1.5, i), 100 - 15 * i);
            float[] shifted = shift(note.samples(), builder().pitch(ratios[i]));
            sum += tractErrorDb(note, ratios[i], shifted);
            assertThat(levelDb(shifted)).isCloseTo(levelDb(note.samples()), within(1.0));
        }
        assertThat(sum / ratios.length).isLessThan(1.25);
    }

    /** No envelope is estimated on a glide, so only the curve through the harmonics is tested. Lines miss by 0.9 dB. */
    @Test
    void aGlideKeepsItsFormants() {
        DoubleUnaryOperator f0 = time -> 130 * Math.pow(2, time);
        DoubleUnaryOperator tract = hz -> 0.01 * Math.exp(Math.cos(2 * Math.PI * hz / 800));

        float[] higher =
                shift(Voices.harmonics(RATE, 0.7, f0, tract, 7000), builder().pitch(1.26));

        assertThat(tractErrorDb(higher, RATE, time -> 1.26 * f0.applyAsDouble(time), tract))
                .isLessThan(0.4);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1.5, 1.5})
    void theSlopeThatVibratoTracesGoesOnUnderTheOldFundamental(double slope) {
        DoubleUnaryOperator f0 = Voices.vibrato(500, 120, 5);
        DoubleUnaryOperator tract = hz -> 0.03 * Math.exp(slope * Math.tanh(hz / 500 - 1));

        float[] lower =
                shift(Voices.harmonics(RATE, 1, f0, tract, 7000), builder().pitch(0.6));

        assertThat(tractErrorDb(lower, RATE, time -> 0.6 * f0.applyAsDouble(time), tract))
                .isLessThan(0.7);
    }

    @ParameterizedTest
    @EnumSource(EnvelopeMethod.class)
    void everyEnvelopeMethodServes(EnvelopeMethod method) {
        SungNotes.Note note = SungNotes.of(3, 44_100, 0.45, Tract.WIDE, 180, 70);

        assertThat(tractErrorDb(
                        note,
                        1.3,
                        shift(note.samples(), 44_100, builder().pitch(1.3).envelope(method))))
                .isLessThan(1.2);
    }

    @ParameterizedTest
    @CsvSource({"1, 0.5, 1", "1, 4, 1", "1, 1, 1.25", "1, 1, 0.8", "1.4, 1.7, 1.2", "0.25, 3, 1", "4, 0.6, 1"})
    void pitchTimeAndFormantsAreIndependent(double pitch, double time, double formant) {
        SungNotes.Note note = SungNotes.of(5, RATE, 0.9, Tract.WIDE, 170, 40);

        float[] changed =
                shift(note.samples(), builder().pitch(pitch).time(time).formant(formant));

        assertThat(changed).hasSize((int) Math.round(note.samples().length * time));
        double error = tractErrorDb(
                changed,
                RATE,
                at -> pitch * note.f0().applyAsDouble(at / time),
                hz -> note.amplitude().applyAsDouble(hz / formant));
        assertThat(error).isLessThan(1.2);
    }

    @Test
    void pitchFollowsACurve() {
        SungNotes.Note note = SungNotes.of(7, RATE, 1, Tract.WIDE, 140, 30);
        PitchCurve curve = PitchCurve.of(new double[] {0.1, 0.9}, new double[] {0.8, 1.4});

        float[] changed = shift(note.samples(), builder().pitchCurve(curve));

        // Equal power spread over fewer harmonics makes each of them louder, by the square root of the ratio.
        assertThat(tractErrorDb(changed, RATE, at -> curve.at(at) * note.f0().applyAsDouble(at), note.amplitude()))
                .isLessThan(1.2);
    }

    @Test
    void aStepInTheCurveDoesNotClickAndARatioOfOneChangesNothing() {
        float[] vowel = dullVowel(1);
        PitchCurve step = PitchCurve.of(new double[] {0.5, 0.5}, new double[] {1, 1.5});

        float[] changed = shift(vowel, builder().pitchCurve(step).phaseNoise(1));

        assertThat(srerDb(Arrays.copyOfRange(vowel, 800, 7600), Arrays.copyOfRange(changed, 800, 7600)))
                .isGreaterThan(55);
        float[] quiet = shift(vowel, builder().pitchCurve(step).phaseNoise(0));
        assertThat(sharpestCorner(quiet, 7000, 9000)).isLessThan(1.5 * sharpestCorner(quiet, 10_000, 14_000));
    }

    @Test
    void blocksJoinWithoutASeam() {
        float[] changed = shift(dullVowel(4.5), builder().pitch(1.25).phaseNoise(0));

        // The new period is 80 samples.
        for (int n = RATE / 2; n < 4 * RATE; n++) {
            assertThat(changed[n]).isCloseTo(changed[n - 80], within(2e-3f));
        }
    }

    @Test
    void onlyTheSeedChangesTheSamples() {
        Audio speech = Audio.of(speech(), RATE);
        ShiftOptions options = builder().semitones(4).time(1.3).seed(5).build();
        float[] once = shift(speech.channel(0), options.toBuilder());

        try (Engine engine = new Engine(new CpuBackend(), new Workers(3))) {
            assertThat(new VoiceShifter(engine)
                            .shift(speech, options, warning -> {})
                            .channel(0))
                    .isEqualTo(once);
        }
        assertThat(shift(speech.channel(0), options.toBuilder().seed(6))).isNotEqualTo(once);
        assertThat(levelDb(once)).isCloseTo(levelDb(speech.channel(0)), within(0.5));
    }

    @Test
    void phaseNoiseGrowsWithFrequency() {
        float[] low = Voices.harmonics(RATE, 1, time -> 200, hz -> 0.02, 1100);
        float[] wide = Voices.harmonics(RATE, 1, time -> 200, hz -> 0.02, 7000);

        assertThat(correlation(shift(wide, builder().pitch(0.8).phaseNoise(0)), 100))
                .isGreaterThan(0.98);
        assertThat(correlation(shift(low, builder().pitch(0.8).phaseNoise(1)), 100))
                .isBetween(0.9, 0.99);
        assertThat(correlation(shift(wide, builder().pitch(0.8).phaseNoise(1)), 100))
                .isLessThan(0.7);
    }

    @Test
    void noiseIgnoresThePitchRatio() {
        float[] noise = Voices.noise(RATE, 0.1, 1);

        assertThat(shift(noise, builder().pitch(2))).isEqualTo(noise);
        assertThat(srerDb(noise, shift(noise, builder()))).isGreaterThan(12);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.25, 0.8, 2, 4})
    void stretchedNoiseKeepsItsLevelAndGainsNoPitch(double time) {
        float[] noise = Voices.noise(2 * RATE, 0.1, 2);

        float[] stretched = shift(noise, builder().time(time));

        assertThat(levelDb(stretched)).isCloseTo(levelDb(noise), within(0.5));
        for (int lag = 20; lag < 200; lag++) {
            assertThat(correlation(stretched, lag)).isLessThan(0.12);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1.25, 2, 4})
    void aSineKeepsItsLevelOnTheNewPitch(double ratio) {
        float[] sine = Voices.harmonics(RATE, 1, time -> 200, hz -> 0.3, 200);
        for (int n = 0; n < sine.length; n++) {
            sine[n] = Math.round(sine[n] * 32_768) / 32_768f;
        }

        float[] middle = Arrays.copyOfRange(shift(sine, builder().pitch(ratio)), 2000, 14_000);

        assertThat(correlation(middle, (int) (80 / ratio))).isGreaterThan(0.97);
        assertThat(levelDb(middle)).isCloseTo(levelDb(sine), within(1.0));
    }

    @Test
    void silenceAndAnOffsetPassThrough() {
        float[] offset = new float[RATE / 2];
        Arrays.fill(offset, 0.25f);

        assertThat(shift(new float[RATE / 2], builder().pitch(2).time(2).formant(0.5)))
                .containsOnly(0);
        assertThat(shift(new float[RATE / 2], builder().pitch(2).f0(F0Track.constant(100))))
                .containsOnly(0);
        assertThat(shift(offset, builder().pitch(2))[4000]).isCloseTo(0.25f, within(1e-3f));
    }

    /** {@link Audio} refuses samples that are not finite. The F0 leaps at random, as no tracker's would. */
    @Property(tries = 40)
    void anyInputGivesBoundedSamplesOfTheExactLength(@ForAll long seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        int rate = new int[] {8000, 11_025, 44_101, 192_000}[random.nextInt(4)];
        int length = (int) Math.pow(6000, random.nextDouble());
        double level = Math.pow(10, -random.nextDouble(12));
        double[] hz = random.doubles(200)
                .map(x -> x < 0.2 ? 0 : 20 * Math.pow(190, random.nextDouble()))
                .toArray();
        double[] ratios = random.doubles(3, -1.2, 1.2)
                .map(x -> Math.pow(4, Math.max(-1, Math.min(1, x))))
                .toArray();
        ShiftOptions.Builder options =
                builder().pitch(ratios[0]).time(ratios[1]).formant(ratios[2]).f0Min(20);
        if (random.nextInt(4) > 0) {
            options.f0(F0Track.ofFrames(hz, Math.pow(10, -random.nextDouble(1.5, 3.5))));
        }

        float[] changed = shift(Voices.noise(length, level, seed), rate, options);

        assertThat(changed).hasSize((int) Math.max(1, Math.round(length * ratios[1])));
        assertThat(levelDb(changed)).isLessThan(20 * Math.log10(level) + 20);
    }

    /** The largest fourth difference, which a click raises far more than low harmonics do. */
    private static double sharpestCorner(float[] x, int from, int to) {
        double largest = 0;
        for (int n = from; n < to; n++) {
            largest = Math.max(largest, Math.abs(x[n - 2] - 4 * x[n - 1] + 6 * x[n] - 4 * x[n + 1] + x[n + 2]));
        }
        return largest;
    }
}
