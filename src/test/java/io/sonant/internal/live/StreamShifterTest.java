package io.sonant.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sonant.data.FrameGrid;
import io.sonant.data.LiveShiftOptions;
import io.sonant.data.LiveShifter;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.dsp.ArrayLoops;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.pitch.PitchTracker;
import io.sonant.testing.Voices;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StreamShifterTest {
    private static final int RATE = Streams.RATE;

    private static LiveShifter open(LiveShiftOptions.Builder options) {
        return Streams.open(RATE, options.build());
    }

    private static float[] shifted(LiveShifter shifter, float[] sound) {
        float[] output = new float[sound.length];
        shifter.process(sound, output);
        shifter.reset();
        return output;
    }

    private static double[] pitchOf(float[] sound) {
        try (Engine engine = Engine.of(new CpuBackend(), 1)) {
            return PitchTracker.track(
                            Signal.of(sound, RATE), FrameGrid.ofMilliseconds(RATE, sound.length, 5), 50, 1100, engine)
                    .hz();
        }
    }

    @ParameterizedTest
    @CsvSource({"70, 640", "140, 400", "300, 400", "50, 832"})
    void withNoChangeTheInputComesOutLateByTheLatency(double lowest, int latency) {
        LiveShifter shifter = open(LiveShiftOptions.builder().f0Min(lowest));
        float[] sound = Streams.vowel(1, Voices.vibrato(400, 50, 5));
        float[] output = new float[sound.length];
        shifter.process(sound, output);
        float[] rest = shifter.flush();

        assertThat(shifter.latency()).isEqualTo(latency).isEqualTo(rest.length);
        float[] error = new float[sound.length];
        for (int n = 0; n < sound.length; n++) {
            error[n] =
                    sound[n] - (n + latency < output.length ? output[n + latency] : rest[n + latency - output.length]);
        }
        // Most of it is the phase of the rumble's filter.
        assertThat(Streams.level(error, 0.1, 0.99) - Streams.level(sound, 0.1, 0.99))
                .isLessThan(-22);
    }

    @ParameterizedTest
    @CsvSource({"1.5, 1", "0.7, 1", "1, 1.3", "2, 1.2"})
    void newHarmonicsLieOnTheVocalTract(double pitch, double formant) {
        float[] sound = Streams.vowel(1, time -> 130);
        float[] output = shifted(open(LiveShiftOptions.builder().pitch(pitch).formant(formant)), sound);

        double gain = Streams.amplitude(output, 0.5, 3 * 130 * pitch) / Streams.tract(3 * 130 * pitch / formant);
        for (double hz = 2 * 130 * pitch; hz < 1800; hz += 130 * pitch) {
            assertThat(Streams.amplitude(output, 0.5, hz))
                    .as("%s Hz", hz)
                    .isCloseTo(gain * Streams.tract(hz / formant), withinPercentage(10));
        }
        assertThat(Streams.level(output, 0.3, 0.9)).isCloseTo(Streams.level(sound, 0.3, 0.9), within(0.5));
    }

    @Test
    void blocksChangeNoBitAndAllocateNothing() {
        LiveShifter shifter =
                open(LiveShiftOptions.builder().semitones(-3).formant(1.1).scale("D:major"));
        float[] sound = Streams.speech();
        float[] whole = shifted(shifter, sound);
        float[] cut = sound.clone();
        Streams.inRandomBlocks(cut.length, (offset, count) -> shifter.process(cut, cut, offset, count));

        assertThat(cut).isEqualTo(whole);
        assertThat(Streams.usualAllocation(sound.length, (offset, count) -> shifter.process(sound, cut, offset, count)))
                .isZero();
    }

    @Test
    void changesBetweenBlocksMakeNoClick() {
        LiveShifter shifter = open(LiveShiftOptions.builder());
        float[] sound = Voices.harmonics(RATE, 2, time -> 205, hz -> 20 / hz, 1500);
        List<Runnable> changes = List.of(
                () -> shifter.setSemitones(7),
                () -> shifter.setFormant(1.3),
                () -> shifter.setScale("C,G"),
                () -> shifter.setScale(null),
                () -> shifter.setPitch(1));
        for (int block = 0; block < sound.length / 100; block++) {
            if (block % 53 == 52 && block / 53 < changes.size()) {
                changes.get(block / 53).run();
            }
            shifter.process(sound, sound, 100 * block, 100);
        }

        // A click would reach the top of the band, which the note leaves empty.
        float[] top = sound.clone();
        for (int order = 0; order < 8; order++) {
            for (int n = top.length - 1; n > 0; n--) {
                top[n] = (top[n] - top[n - 1]) / 2;
            }
        }
        assertThat(ArrayLoops.peak(top, RATE / 4, top.length))
                .isLessThan(1e-3f * ArrayLoops.peak(sound, 0, sound.length));
        assertThat(pitchOf(sound)[110]).isCloseTo(205 * Math.pow(2, 7.0 / 12), withinPercentage(0.5));
    }

    @ParameterizedTest
    @ValueSource(floats = {Float.NaN, Float.NEGATIVE_INFINITY, 1e30f, 7})
    void aBadSampleSpoilsOnlyItsMoment(float bad) {
        LiveShifter shifter = open(LiveShiftOptions.builder().pitch(1.25));
        float[] sound = Streams.vowel(1.2, time -> 160);
        sound[RATE / 2] = bad;
        shifter.process(sound, sound);

        assertThat(shifter.badSamples()).isEqualTo(bad == 7 ? 0 : 1);
        assertThat(Streams.amplitude(sound, 0.8, 1000))
                .isCloseTo(Streams.amplitude(sound, 0.25, 1000), withinPercentage(3));
    }

    @Test
    void aHardScalePutsANoteOnItsPitchAndTheDefaultKeepsItsVibrato() {
        float[] sound = Streams.vowel(2, Voices.vibrato(440 * Math.pow(2, 0.3 / 12), 40, 5.5));
        for (double retuneMs : new double[] {0, 250}) {
            double[] hz = pitchOf(
                    shifted(open(LiveShiftOptions.builder().scale("A:minor").retuneMs(retuneMs)), sound));
            DoubleSummaryStatistics cents = Arrays.stream(hz, 150, 368)
                    .map(f0 -> 1200 * Math.log(f0 / 440) / Math.log(2))
                    .summaryStatistics();

            assertThat(cents.getAverage()).isCloseTo(0, within(3.0));
            assertThat(cents.getMax() - cents.getMin()).isCloseTo(retuneMs == 0 ? 0 : 80, within(12.0));
        }
    }

    @Test
    void aNoteBetweenTwoTargetsDoesNotFlutter() {
        float[] sound = Streams.vowel(2, Voices.vibrato(440 * Math.pow(2, 0.5 / 12), 35, 5.5));
        double[] hz = pitchOf(
                shifted(open(LiveShiftOptions.builder().scale("chromatic").retuneMs(0)), sound));

        assertThat(Arrays.stream(hz, 40, 390)).allSatisfy(f0 -> assertThat(f0).isCloseTo(hz[40], withinPercentage(1)));
    }

    @ParameterizedTest
    @CsvSource({"8000, 4, 0.25", "44100, 0.25, 4", "96000, 0.25, 0.25"})
    void theLimitsOfRatesAndRatiosGiveFiniteSound(int rate, double pitch, double formant) {
        LiveShifter shifter = Streams.open(
                rate,
                LiveShiftOptions.builder()
                        .f0Min(rate > 48_000 ? 300 : 40)
                        .f0Max(1600)
                        .pitch(pitch)
                        .formant(formant)
                        .build());
        float[] sound = Voices.harmonics(rate, 1.5, time -> 38 * Math.pow(45, time / 1.5), hz -> 0.02, 3800);
        shifter.process(sound, sound);

        assertThat(IntStream.range(0, sound.length)
                        .mapToDouble(n -> Math.abs(sound[n]))
                        .max()
                        .orElseThrow())
                .isBetween(0.01, 8.0);
    }

    @Test
    void aRatioOrAScaleThatIsWrongIsRefused() {
        LiveShifter shifter = open(LiveShiftOptions.builder());

        assertThatIllegalArgumentException().isThrownBy(() -> shifter.setPitch(Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> shifter.setFormant(5));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> shifter.setScale("H:major"))
                .withMessageContaining("minor");
    }

    @Test
    void aLongStreamDoesNotDrift() {
        LiveShifter shifter =
                Streams.open(8000, LiveShiftOptions.builder().f0Min(140).build());
        float[] second = Voices.harmonics(8000, 1, time -> 250, Streams::tract, 3500);
        float[] early = new float[second.length];
        float[] late = new float[second.length];
        for (int i = 0; i < 60; i++) {
            shifter.process(second, i < 2 ? early : late);
        }

        assertThat(late).containsExactly(early, within(1e-3f));
    }
}
