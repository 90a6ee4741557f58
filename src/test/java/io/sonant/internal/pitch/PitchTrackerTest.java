package io.sonant.internal.pitch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.sonant.data.FrameGrid;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.dsp.Signal;
import io.sonant.testing.BreathyVoice;
import io.sonant.testing.Voices;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Synthetic sounds, whose F0 is known exactly. */
class PitchTrackerTest {
    private static final int RATE = 16_000;
    private static final int EDGE_FRAMES = 12;

    @ParameterizedTest
    @CsvSource({
        "8000,55",
        "8000,1050",
        "11025,300",
        "16000,50",
        "16000,110",
        "16000,1100",
        "22050,740",
        "44100,55",
        "44100,1050",
        "44101,220",
        "48000,440",
        "96000,82",
        "192000,900"
    })
    void findsSteadyVoicesAndSinesFromTheFirstFrameToTheLast(int rate, double hz) {
        for (double topHz : new double[] {hz, 3500}) {
            double[] found = track(Voices.harmonics(rate, 0.4, time -> hz, f -> 20 / f, topHz), rate);
            assertThat(PitchTruth.errors(found, truth(time -> hz, found))).isZero();
            assertThat(cents(found, time -> hz)).isLessThan(0.5);
        }
    }

    @ParameterizedTest
    @CsvSource({"60,6", "100,2.1", "220,1", "500,1", "960,1"})
    void followsWideVibrato(double hz, double mostCents) {
        DoubleUnaryOperator f0 = Voices.vibrato(hz, 150, 6);
        assertThat(cents(track(voice(1, f0), RATE), f0)).isLessThan(mostCents);
    }

    @Test
    void followsAGlideThroughTheRange() {
        DoubleUnaryOperator f0 = time -> 55 * Math.pow(1050.0 / 55, time / 2);
        assertThat(cents(track(voice(2, f0), RATE), f0)).isLessThan(1.5);
    }

    @Test
    void followsASineThroughTheRange() {
        DoubleUnaryOperator f0 = time -> 55 * Math.pow(1050.0 / 55, Math.abs(time - 2) / 2);
        float[] samples = new float[4 * RATE];
        double phase = 0;
        for (int n = 0; n < samples.length; n++) {
            samples[n] = (float) Math.sin(phase);
            phase += 2 * Math.PI * f0.applyAsDouble((n + 0.5) / RATE) / RATE;
        }
        assertThat(cents(track(samples, RATE), f0)).isLessThan(5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1.5, 2, 3})
    void followsAShortLeap(double ratio) {
        DoubleUnaryOperator f0 = time -> Math.abs(time - 0.5) < 0.1 ? 200 * ratio : 200;
        double[] found = track(voice(1, f0), RATE);
        assertThat(PitchTruth.errors(found, truth(f0, found))).isLessThanOrEqualTo(6);
    }

    @ParameterizedTest
    @ValueSource(doubles = {70, 120, 250})
    void findsAMissingFundamental(double hz) {
        float[] samples = Voices.harmonics(8000, 0.5, time -> hz, f -> f < 300 ? 0 : 20 / f, 3400);
        assertThat(cents(track(samples, 8000), time -> hz)).isLessThan(1);
    }

    @Test
    void brightVoicesDoNotDropAnOctaveWhenThePeriodFallsBetweenLags() {
        for (double lag = 5.5; lag < 30; lag++) {
            double hz = 6000 / lag;
            for (DoubleUnaryOperator amplitude : List.<DoubleUnaryOperator>of(f -> 0.01, f -> f / 1e6)) {
                float[] samples = Voices.harmonics(RATE, 0.25, time -> hz, amplitude, 7000);
                assertThat(cents(track(samples, RATE), time -> hz))
                        .as("%s Hz", hz)
                        .isLessThan(2);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"6,8000,600,0", "12,8000,400,0", "27,8000,280,100", "38,16000,600,0", "40,16000,880,0"})
    void breathBelowAHighVoiceDoesNotPullItDown(long seed, int rate, double hz, double cents) {
        BreathyVoice voice = new BreathyVoice(seed, rate, hz, cents);
        double[] found = track(voice.samples(), rate);
        assertThat(PitchTruth.errors(found, truth(voice.f0()::at, found))).isLessThan(10);
    }

    @Test
    void isNotDrawnToASecondHarmonic20DbAboveTheRest() {
        float[] samples = Voices.harmonics(RATE, 0.5, time -> 300, f -> f == 600 ? 0.5 : 0.05, 1000);
        assertThat(cents(track(samples, RATE), time -> 300)).isLessThan(1);
    }

    @ParameterizedTest
    @CsvSource({"20,100,25", "30,1000,32", "50,4000,3000", "400,500,450", "1000,100000,2000"})
    void searchesOtherRanges(double f0Min, double f0Max, double hz) {
        for (double topHz : new double[] {hz, 7000}) {
            Signal signal = Signal.of(Voices.harmonics(RATE, 1, time -> hz, f -> 5 / f, topHz), RATE);
            double[] found = PitchTracker.track(signal, grid(signal, 5), f0Min, f0Max, Engine.of(new CpuBackend(), 1))
                    .hz();
            assertThat(found[100]).isCloseTo(hz, within(0.001 * hz));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {8000, 16_000, 44_100})
    void silenceDcAndNoiseAreUnvoiced(int rate) {
        float[] samples = new float[3 * rate];
        assertThat(track(samples, rate)).containsOnly(0);
        Arrays.fill(samples, 0.3f);
        assertThat(track(samples, rate)).containsOnly(0);
        assertThat(track(Voices.noise(10 * rate, 0.1, rate), rate)).containsOnly(0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {2500, 3100, 4000, 5700, 6200, 11_800})
    void aWhistleFarAboveTheRangeIsUnvoiced(double hz) {
        assertThat(track(Voices.harmonics(44_100, 0.5, time -> hz, f -> 0.5, hz), 44_100))
                .containsOnly(0);
    }

    @Test
    void aSoftNoteAfterALoudOneIsVoiced() {
        float[] samples = voice(4, time -> 220);
        for (int n = 2 * RATE; n < samples.length; n++) {
            samples[n] *= 0.05f;
        }
        double[] found = track(samples, RATE);
        assertThat(PitchTruth.errors(found, truth(time -> 220, found))).isLessThanOrEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.0625, 1, 2.5, 10, 1000})
    void theHopDoesNotChangeTheTrack(double hopMs) {
        Signal signal = Signal.of(voice(11, Voices.vibrato(700, 100, 5)), RATE);
        double[] usual = track(signal, 5, 1).hz();
        double[] other = track(signal, hopMs, 1).hz();
        assertThat(Arrays.stream(other).min().orElseThrow()).isPositive();
        double every = Math.max(5, hopMs);
        for (double ms = 0; ms <= 11_000; ms += every) {
            assertThat(other[(int) (ms / hopMs)]).isCloseTo(usual[(int) (ms / 5)], within(1e-6));
        }
    }

    @Test
    void aLongRecordingIsReadInBlocksAndHasNoSeamsOnAnyNumberOfThreads() {
        DoubleUnaryOperator f0 = Voices.vibrato(400, 100, 5.3);
        float[] samples = Voices.harmonics(8000, 365, f0, f -> 20 / f, 1000);
        for (int n = 0; n < samples.length; n++) {
            samples[n] *= (float) Math.pow(10, -3.0 * n / samples.length);
        }
        Watched signal = new Watched(Signal.of(samples, 8000), new AtomicLong());
        PitchResult one = track(signal, 5, 1);
        PitchResult three = track(signal, 5, 3);
        assertThat(three.hz()).isEqualTo(one.hz());
        assertThat(three.voicing()).isEqualTo(one.voicing());
        assertThat(cents(one.hz(), f0)).isLessThan(0.5);
        assertThat(signal.longestRead().get()).isLessThan(12 * 8000);
    }

    @Property(tries = 100, seed = "2", edgeCases = EdgeCasesMode.NONE)
    void anyClipGivesValuesInRange(
            @ForAll @IntRange(min = 8000, max = 50_000) int rate,
            @ForAll @IntRange(max = 3000) int length,
            @ForAll @IntRange(min = -44, max = 37) int exponent,
            @ForAll @DoubleRange(min = 10, max = 2000) double f0Min,
            @ForAll @DoubleRange(min = 1.01, max = 50) double span) {
        float[] samples = Voices.noise(length, 0.01, rate);
        for (int n = 0; n < length; n++) {
            samples[n] = (float) ((samples[n] + Math.sin(0.2 * n)) * Math.pow(10, exponent));
        }
        Signal signal = Signal.of(samples, rate);
        FrameGrid grid = grid(signal, 3.3);
        PitchResult result = PitchTracker.track(signal, grid, f0Min, f0Min * span, Engine.of(new CpuBackend(), 1));
        assertThat(result.hz()).hasSize(grid.frames());
        for (int i = 0; i < grid.frames(); i++) {
            if (result.hz()[i] == 0) {
                assertThat(result.voicing()[i]).isBetween(0f, 0.49f);
            } else {
                assertThat(result.hz()[i]).isBetween(f0Min, f0Min * span);
                assertThat(result.voicing()[i]).isBetween(0.5f, 1f);
            }
        }
    }

    @Test
    void refusesARangeThatIsNotOne() {
        Signal signal = Signal.of(new float[1], RATE);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PitchTracker.track(signal, grid(signal, 5), 500, 100, Engine.of(new CpuBackend(), 1)))
                .withMessageContaining("500.0 to 100.0 Hz");
    }

    static double[] track(float[] samples, int rate) {
        return track(Signal.of(samples, rate), 5, 1).hz();
    }

    static FrameGrid grid(Signal signal, double hopMs) {
        return FrameGrid.ofMilliseconds(signal.rate(), signal.length(), hopMs);
    }

    private static PitchResult track(Signal signal, double hopMs, int threads) {
        try (Workers workers = new Workers(threads)) {
            return PitchTracker.track(signal, grid(signal, hopMs), 50, 1100, new Engine(new CpuBackend(), workers));
        }
    }

    private static float[] voice(double seconds, DoubleUnaryOperator f0) {
        return Voices.harmonics(RATE, seconds, f0, f -> 20 / f, 4000);
    }

    private static double[] truth(DoubleUnaryOperator f0, double[] found) {
        double[] truth = new double[found.length];
        Arrays.setAll(truth, i -> f0.applyAsDouble(0.005 * i));
        return truth;
    }

    private static double cents(double[] found, DoubleUnaryOperator f0) {
        return PitchTruth.rmsCents(found, truth(f0, found), EDGE_FRAMES, found.length - EDGE_FRAMES);
    }

    private record Watched(Signal signal, AtomicLong longestRead) implements Signal {
        @Override
        public int rate() {
            return signal.rate();
        }

        @Override
        public long length() {
            return signal.length();
        }

        @Override
        public void read(long start, float[] target, int offset, int count) {
            longestRead.accumulateAndGet(count, Math::max);
            signal.read(start, target, offset, count);
        }
    }
}
