package io.sonant;

import static io.sonant.testing.DirectSpectra.decibels;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sonant.data.Analysis;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.EnvelopeMethod;
import io.sonant.data.F0Track;
import io.sonant.data.Feature;
import io.sonant.data.FrameMatrix;
import io.sonant.data.SonantException;
import io.sonant.testing.Voices;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class SonantTest {
    private static final Sonant SONANT = Sonant.builder().threads(3).build();
    private static final AnalysisOptions EVERYTHING =
            AnalysisOptions.builder().features(Feature.values()).build();
    private static final Audio NOTE =
            Audio.of(Voices.harmonics(8000, 4, Voices.vibrato(220, 80, 5), hz -> 20 / hz, 3900), 8000);

    @AfterAll
    static void close() {
        SONANT.close();
    }

    static Stream<Named<Audio>> awkwardSounds() {
        float[] constant = new float[2000];
        Arrays.fill(constant, 0.5f);
        return Stream.of(
                Named.of("silence", Audio.of(new float[1601], 16_000)),
                Named.of("DC", Audio.of(constant, 8000)),
                Named.of("one sample", Audio.of(new float[] {0.3f}, 44_100)),
                Named.of("sine", Audio.of(Voices.harmonics(96_000, 0.1, time -> 440, hz -> 0.9, 500), 96_000)),
                Named.of("very quiet", Audio.of(Voices.noise(2000, 1e-25, 1), 16_000)),
                Named.of("scaled as 32-bit integers", Audio.of(Voices.noise(2000, 5e8, 1), 16_000)),
                Named.of("55 Hz", Audio.of(Voices.harmonics(16_000, 0.3, time -> 55, hz -> 2 / hz, 7000), 16_000)),
                Named.of("1050 Hz", Audio.of(Voices.harmonics(8000, 0.2, time -> 1050, hz -> 0.1, 3900), 8000)));
    }

    @ParameterizedTest
    @MethodSource("awkwardSounds")
    void awkwardSoundsGiveFiniteResultsAndTheRightFrameCount(Audio audio) {
        Analysis analysis = SONANT.analyze(audio, EVERYTHING);

        assertThat(analysis.arrays()).hasSize(Feature.values().length + 2).allSatisfy((name, array) -> {
            assertThat(array.frames()).isEqualTo(audio.length() * 200 / audio.rate() + 1);
            float[] values = array.toArray();
            boolean isPower = name.startsWith("envelope");
            assertThat(IntStream.range(0, values.length)
                            .allMatch(i -> Float.isFinite(values[i]) && (!isPower || values[i] > 0)))
                    .as(name)
                    .isTrue();
        });
    }

    @ParameterizedTest
    @EnumSource
    void everyMethodIsOnTheSameScale(EnvelopeMethod method) {
        AnalysisOptions.Builder options = AnalysisOptions.builder().method(method);
        Audio noise = Audio.of(Voices.noise(8000, 0.1, 1), 16_000);
        Audio harmonics = Audio.of(Voices.harmonics(16_000, 0.5, time -> 210, hz -> 0.01, 7990), 16_000);

        double ofNoise = meanPower(
                SONANT.analyze(noise, options.f0(F0Track.constant(0)).build()).envelope());
        double ofHarmonics = meanPower(
                SONANT.analyze(harmonics, options.f0(F0Track.constant(210)).build())
                        .envelope());

        assertThat(decibels(ofNoise / 0.01)).isBetween(-1.0, 1.0);
        assertThat(decibels(ofHarmonics / (0.01 * 0.01 * 16_000 / (4 * 210)))).isBetween(-1.0, 1.0);
    }

    @ParameterizedTest
    @EnumSource(names = {"TANDEM_STRAIGHT", "MULTI_FRAME", "SDCE_MFA"})
    void resultsHaveTheSameBitsForAnyNumberOfThreads(EnvelopeMethod method) {
        AnalysisOptions options = EVERYTHING.toBuilder().method(method).build();
        try (Sonant alone = Sonant.builder().threads(1).build()) {
            Analysis expected = alone.analyze(NOTE, options);

            SONANT.analyze(NOTE, options)
                    .arrays()
                    .forEach((name, array) -> assertThat(array.asBuffer()
                                    .equals(expected.arrays().get(name).asBuffer()))
                            .as(name)
                            .isTrue());
        }
    }

    @Test
    void blocksArriveInOrderAndMakeUpTheWhole() {
        Analysis whole = SONANT.analyze(NOTE, AnalysisOptions.defaults());
        FloatBuffer joined = FloatBuffer.allocate(whole.envelope().asBuffer().remaining());
        List<Integer> firstFrames = new ArrayList<>();

        SONANT.analyze(NOTE, AnalysisOptions.defaults(), block -> {
            firstFrames.add(block.firstFrame());
            joined.put(block.envelope().asBuffer());
        });

        assertThat(firstFrames).hasSizeGreaterThan(2).isSorted();
        assertThat(joined.flip().equals(whole.envelope().asBuffer())).isTrue();
    }

    @Test
    void anInterruptCancels() {
        List<Analysis> blocks = new ArrayList<>();

        assertThatThrownBy(() -> SONANT.analyze(NOTE, AnalysisOptions.defaults(), block -> {
                    blocks.add(block);
                    Thread.currentThread().interrupt();
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(blocks).hasSize(1);
    }

    @Test
    void aGivenF0OutOfRangeIsReportedAndNeverReplaced() {
        Analysis high = SONANT.analyze(
                NOTE, AnalysisOptions.builder().f0(F0Track.constant(1500)).build());

        assertThat(high.f0()).containsOnly(1500);
        assertThat(high.warnings()).singleElement().asString().contains("1500", "outside");
        assertThatThrownBy(() -> SONANT.analyze(
                        NOTE, AnalysisOptions.builder().f0(F0Track.constant(20)).build()))
                .isInstanceOf(SonantException.class)
                .hasMessageContainingAll("20", "f0Min");
    }

    @Test
    void aClosedInstanceRefuses() {
        Sonant sonant = Sonant.open();
        sonant.close();

        assertThatIllegalStateException().isThrownBy(() -> sonant.analyze(NOTE, AnalysisOptions.defaults()));
    }

    private static double meanPower(FrameMatrix envelope) {
        double sum = 0;
        for (int frame = 20; frame < 80; frame++) {
            for (int k = 50; k < 450; k++) {
                sum += envelope.get(frame, k);
            }
        }
        return sum / 60 / 400;
    }
}
