package io.sonant.internal.harmonic.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sonant.Sonant;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.BackendChoice;
import io.sonant.data.F0Track;
import io.sonant.data.Feature;
import io.sonant.data.ShiftOptions;
import io.sonant.data.TimeMap;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.harmonic.VoiceShifter;
import io.sonant.internal.options.Scale;
import io.sonant.testing.Voices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TuningTest {
    private static final int RATE = 16_000;
    private final List<String> warnings = new ArrayList<>();
    private final Sonant sonant = Sonant.builder().backend(BackendChoice.CPU).build();

    @AfterEach
    void close() {
        sonant.close();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "D:major|1 2 4 6 7 9 11",
                " bb : Minor|0 1 3 5 6 8 10",
                "C,Eb,G|0 3 7",
                "b♭ F♯ Cb|6 10 11",
                "A:blues|0 2 3 4 7 9",
                "chromatic|0 1 2 3 4 5 6 7 8 9 10 11"
            })
    void scalesHaveTheirNotes(String text, String notes) {
        assertThat(IntStream.range(0, 12).filter(Scale.parse(text)::has).mapToObj(String::valueOf))
                .containsExactly(notes.split(" "));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "H:major", "D:happy", "major", "C,,D", "D:major:x"})
    void aWrongScaleIsRefusedWithTheModes(String text) {
        assertThatThrownBy(() -> ShiftOptions.builder().scale(text)).hasMessageContainingAll("scale", "dorian");
    }

    @Test
    void theDefaultMovesTheCentreAndKeepsTheVibrato() {
        DoubleSummaryStatistics cents = cents(
                shifted(Voices.vibrato(226, 60, 5.5), ShiftOptions.builder().scale("D:major")), 0.4, 1.6, 220);

        assertThat((cents.getMax() + cents.getMin()) / 2).isCloseTo(0, within(3.0));
        assertThat((cents.getMax() - cents.getMin()) / 2).isCloseTo(60, within(3.0));
    }

    @Test
    void hardTuningIsFlatOnTheReferencesNote() {
        DoubleSummaryStatistics cents = cents(
                shifted(
                        Voices.vibrato(220, 60, 5.5),
                        ShiftOptions.builder().scale("chromatic").retuneMs(0).referenceHz(432)),
                0.1,
                1.9,
                216);

        assertThat(List.of(cents.getMin(), cents.getMax()))
                .allSatisfy(value -> assertThat(value).isCloseTo(0, within(6.0)));
    }

    @ParameterizedTest
    @CsvSource({"50,5", "90,6.5", "30,4.5", "10,1"})
    void aNoteBetweenTwoTargetsDoesNotFlutter(double extent, double rate) {
        DoubleSummaryStatistics cents = cents(
                shifted(
                        Voices.vibrato(220 * Math.pow(2, 0.5 / 12), extent, rate),
                        ShiftOptions.builder().scale("chromatic").retuneMs(0)),
                0.1,
                1.9,
                220);

        assertThat(cents.getMax() - cents.getMin()).isLessThan(20);
    }

    @Test
    void eachNoteOfAPhraseIsPulledAfterTheTransposition() {
        Audio result = shifted(
                time -> time < 1 ? 200 : 243,
                ShiftOptions.builder().semitones(2).scale("A,D"));

        assertThat(cents(result, 0.1, 0.9, 220).getAverage()).isCloseTo(0, within(2.0));
        assertThat(cents(result, 1.1, 1.9, 293.665).getAverage()).isCloseTo(0, within(2.0));
    }

    @Test
    void aRestLeavesTheSamplesAlone() {
        F0Track melody = F0Track.of(new double[] {0, 0.999, 1}, new double[] {0, 0, 262});
        Audio result = shifted(time -> 200, ShiftOptions.builder().melody(melody));

        assertThat(Arrays.copyOf(result.mono(), RATE * 8 / 10))
                .containsExactly(Arrays.copyOf(voice(time -> 200).mono(), RATE * 8 / 10), within(1e-6f));
        assertThat(cents(result, 1.1, 1.9, 262).getAverage()).isCloseTo(0, within(2.0));
    }

    @Test
    void aTimeMapMovesNotesAndAMelodyKeepsTheOutputsTime() {
        ShiftOptions.Builder options =
                ShiftOptions.builder().timeMap(TimeMap.of(new double[] {1, 1.5}, new double[] {0.5, 1.5}));
        Audio moved = shifted(time -> time < 1 ? 200 : 250, options);
        Audio sung =
                shifted(time -> 200, options.melody(F0Track.of(new double[] {0.7, 0.701}, new double[] {180, 240})));

        assertThat(moved.length()).isEqualTo(2 * RATE);
        assertThat(cents(moved, 0.4, 0.47, 200).getMax()).isLessThan(5);
        assertThat(cents(moved, 0.54, 0.6, 250).getMin()).isGreaterThan(-5);
        assertThat(cents(sung, 0.5, 0.62, 180).getAverage()).isCloseTo(0, within(3.0));
        assertThat(cents(sung, 0.78, 0.9, 240).getAverage()).isCloseTo(0, within(3.0));
    }

    @Test
    void aTimeMapPutsBurstsOnTheirBeats() {
        double[] played = {0.4, 1.1, 1.4, 2.1};
        double[] beats = {0.5, 1, 1.5, 2};
        float[] sound = Voices.noise(5 * RATE / 2, 0.001, 1);
        float[] burst = Voices.noise(RATE / 200, 0.3, 2);
        for (double time : played) {
            System.arraycopy(burst, 0, sound, (int) (time * RATE), burst.length);
        }
        float[] result = sonant.shift(
                        Audio.of(sound, RATE),
                        ShiftOptions.builder()
                                .timeMap(TimeMap.of(played, beats))
                                .build())
                .mono();

        List<Double> onsets = new ArrayList<>();
        for (int n = 0, last = -RATE; n < result.length; n++) {
            if (Math.abs(result[n]) > 0.1) {
                if (n - last > RATE / 500) {
                    onsets.add((double) n / RATE);
                }
                last = n;
            }
        }
        assertThat(onsets.stream().mapToDouble(Double::doubleValue).toArray()).containsExactly(beats, within(0.008));
    }

    @Test
    void whatCannotBeDoneIsSaid() {
        try (Engine engine = new Engine(new CpuBackend(), new Workers(1))) {
            new VoiceShifter(engine)
                    .shift(
                            voice(time -> 100),
                            ShiftOptions.builder().melody(F0Track.constant(900)).build(),
                            warnings::add);
            new VoiceShifter(engine)
                    .shift(
                            voice(time -> 100),
                            ShiftOptions.builder()
                                    .melody(F0Track.constant(0))
                                    .timeMap(TimeMap.of(new double[] {900}, new double[] {1000}))
                                    .build(),
                            warnings::add);
        }
        assertThat(String.join(" ", warnings)).contains("two octaves", "nothing is tuned", "input's seconds");
        assertThatThrownBy(() -> ShiftOptions.builder().retuneMs(0).build()).hasMessageContaining("needs");
        assertThatThrownBy(() -> TimeMap.of(new double[] {1, 2}, new double[] {1, 9}))
                .hasMessageContaining("by 8.0");
    }

    @Test
    void optionsComeBackFromTheirSerialForm() {
        ShiftOptions options = ShiftOptions.builder()
                .melody(F0Track.constant(200))
                .timeMap(TimeMap.of(new double[] {1}, new double[] {2}))
                .retuneMs(10)
                .build();

        assertThat(ShiftOptions.builder().with(options.toMap()).build()).isEqualTo(options);
    }

    private static Audio voice(DoubleUnaryOperator f0) {
        return Audio.of(Voices.harmonics(RATE, 2, f0, hz -> 20 / hz, 4000), RATE);
    }

    private Audio shifted(DoubleUnaryOperator f0, ShiftOptions.Builder options) {
        return sonant.shift(voice(f0), options.build());
    }

    private DoubleSummaryStatistics cents(Audio sound, double from, double to, double hz) {
        float[] f0 = sonant.analyze(
                        sound, AnalysisOptions.builder().features(Feature.F0).build())
                .f0();
        return IntStream.range((int) (200 * from), (int) (200 * to))
                .mapToDouble(i -> 1200 * Math.log(f0[i] / hz) / Math.log(2))
                .summaryStatistics();
    }
}
