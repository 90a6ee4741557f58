package io.sonant.internal.live;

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
import io.sonant.data.Feature;
import io.sonant.data.FrameGrid;
import io.sonant.data.LiveAnalyzer;
import io.sonant.data.LiveFrame;
import io.sonant.testing.Voices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StreamAnalyzerTest {
    private static final int RATE = Streams.RATE;
    private static final AnalysisOptions ALL = AnalysisOptions.builder()
            .features(Feature.F0, Feature.ENVELOPE, Feature.MCEP, Feature.BAP)
            .build();

    private record Row(float f0, float voicing, float[] envelope, float[] mcep, float[] bap) {}

    private static Consumer<LiveFrame> into(List<Row> rows) {
        return frame -> rows.add(new Row(
                frame.f0(),
                frame.voicing(),
                frame.envelope().clone(),
                frame.mcep().clone(),
                frame.bap().clone()));
    }

    private static List<Row> analysed(LiveAnalyzer analyzer, float[] sound) {
        List<Row> rows = new ArrayList<>();
        analyzer.process(sound, into(rows));
        analyzer.flush(into(rows));
        return rows;
    }

    @ParameterizedTest
    @CsvSource({"16000, 55", "44100, 110", "8000, 900"})
    void f0FollowsAVibratoAndEachFrameComesThirtyMillisecondsAfterItsCentre(int rate, double hz) {
        LiveAnalyzer analyzer = Streams.open(
                rate, AnalysisOptions.builder().features(Feature.F0).build());
        DoubleUnaryOperator f0 = Voices.vibrato(hz, 50, 5);
        float[] sound = Voices.harmonics(rate, 1, f0, Streams::tract, 3800);
        int[] given = {0};
        for (given[0] = 1; given[0] <= sound.length; given[0]++) {
            analyzer.process(sound, given[0] - 1, 1, frame -> {
                assertThat(given[0] - frame.seconds() * rate).isCloseTo(0.03 * rate, within(0.51));
                if (frame.seconds() > 0.1) {
                    assertThat((double) frame.f0()).isCloseTo(f0.applyAsDouble(frame.seconds()), withinPercentage(1));
                }
            });
        }
    }

    @Test
    void theFeaturesAreCloseToThoseOfTheRecording() {
        float[] speech = Streams.speech();
        List<Row> rows = analysed(Streams.open(RATE, ALL), speech);
        Analysis offline;
        try (Sonant sonant = Sonant.builder().backend(BackendChoice.CPU).build()) {
            offline = sonant.analyze(Audio.of(speech, RATE), ALL);
        }
        float[] f0 = offline.f0();
        int[] same = IntStream.range(0, f0.length)
                .filter(i -> Math.abs(rows.get(i).f0 - f0[i]) < 0.03 * f0[i])
                .toArray();

        assertThat(rows).hasSize(f0.length).allMatch(row -> row.f0 > 0 == row.voicing >= 0.5);
        assertThat(same.length).isGreaterThan((int)
                (0.92 * IntStream.range(0, f0.length).filter(i -> f0[i] > 0).count()));
        assertThat(mean(
                        same,
                        i -> 10
                                * Math.log10(rows.get(i).envelope[100]
                                        / offline.envelope().get(i, 100))))
                .isLessThan(0.1);
        assertThat(mean(same, i -> rows.get(i).mcep[3] - offline.mcep().get(i, 3)))
                .isLessThan(0.01);
        assertThat(mean(same, i -> rows.get(i).bap[0] - offline.bap().get(i, 0)))
                .isLessThan(1);
    }

    @Test
    void blocksChangeNoBitAndAllocateNothing() {
        LiveAnalyzer analyzer = Streams.open(RATE, ALL.toBuilder().hopMs(3.3).build());
        float[] speech = Streams.speech();
        List<Row> whole = analysed(analyzer, speech);
        List<Row> cut = new ArrayList<>();
        Streams.inRandomBlocks(speech.length, (offset, count) -> analyzer.process(speech, offset, count, into(cut)));
        analyzer.flush(into(cut));

        assertThat(cut)
                .hasSize(FrameGrid.ofMilliseconds(RATE, speech.length, 3.3).frames());
        for (int i = 0; i < cut.size(); i++) {
            assertThat(List.of(cut.get(i).envelope, cut.get(i).mcep, cut.get(i).bap)
                            .toArray())
                    .isEqualTo(new Object[] {whole.get(i).envelope, whole.get(i).mcep, whole.get(i).bap});
        }
        Consumer<LiveFrame> nobody = frame -> {};
        assertThat(Streams.usualAllocation(
                        speech.length, (offset, count) -> analyzer.process(speech, offset, count, nobody)))
                .isZero();
    }

    @Test
    void anOffsetAloneIsUnvoicedSilence() {
        float[] offset = new float[RATE / 2];
        Arrays.fill(offset, 0.2f);
        List<Row> rows = new ArrayList<>();
        Streams.open(RATE, ALL).process(offset, into(rows));

        assertThat(rows).isNotEmpty().allMatch(row -> row.f0 == 0 && row.bap[0] == 0 && row.envelope[0] < 1e-15);
    }

    @Test
    void whatHasNoLiveFormIsRefused() {
        Map.of(
                        "method", AnalysisOptions.builder().method(EnvelopeMethod.DAP),
                        "formants", AnalysisOptions.builder().features(Feature.FORMANTS),
                        "40 to 1600", AnalysisOptions.builder().f0Min(20))
                .forEach((word, options) -> assertThatIllegalArgumentException()
                        .isThrownBy(() -> Streams.open(RATE, options.build()))
                        .withMessageContaining(word));
    }

    private static double mean(int[] frames, IntToDoubleFunction difference) {
        return Arrays.stream(frames)
                .mapToDouble(difference)
                .map(Math::abs)
                .average()
                .orElseThrow();
    }
}
