package io.sonant.internal.pitch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.compute.pitch.Network;
import io.sonant.internal.compute.pitch.SalienceBatch;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.io.audio.AudioInput;
import io.sonant.testing.BreathyVoice;
import io.sonant.testing.SharedData;
import io.sonant.testing.Voices;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Voices that are easily taken for hum, for noise or for another pitch. */
class HardVoicePitchTest {
    private static final int RATE = 16_000;
    private static final double[][] FORMANTS = {{700, 80}, {1200, 90}, {2600, 120}};

    @ParameterizedTest
    @ValueSource(doubles = {60, 98, 100, 120})
    void aSoftNoteAtThePitchOfHumIsKept(double hz) {
        float[] loud = vowel(1, time -> 165);
        float[] soft = vowel(2, time -> hz);
        float[] samples = new float[4 * RATE];
        for (int n = 0; n < samples.length; n++) {
            samples[n] = n >= RATE && n < 3 * RATE ? 0.178f * soft[n - RATE] : loud[n % RATE];
        }
        double[] found = track(samples, 50, 1100).hz();
        assertThat(share(Arrays.copyOfRange(found, 208, 593), hz)).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {50, 60, 100, 120})
    void humThatGoesOnUnderTheNotesIsNot(double hz) {
        float[] loud = vowel(1, time -> 165);
        float[] samples = Voices.harmonics(RATE, 4, time -> hz, f -> 0.02 * hz / f, 600);
        for (int n = 0; n < RATE; n++) {
            samples[n] += loud[n];
            samples[3 * RATE + n] += loud[n];
        }
        double[] found = track(samples, 50, 1100).hz();
        assertThat(Arrays.copyOfRange(found, 208, 593)).containsOnly(0);
        assertThat(share(Arrays.copyOf(found, 195), 165)).isGreaterThan(0.98);
    }

    @ParameterizedTest
    @CsvSource({"33,f0Min", "40,f0Min", "45,f0Min", "1200,f0Max", "1400,f0Max", "2000,f0Max"})
    void aVoiceOutsideTheRangeIsUnvoicedWithAWarningAndFoundInAWiderOne(double hz, String option) {
        float[] samples = vowel(1, time -> hz);
        PitchResult result = track(samples, 50, 1100);
        assertThat(result.hz()).containsOnly(0);
        assertThat(result.warnings()).singleElement().asString().contains(option);

        PitchResult wider = track(samples, 20, 2500);
        assertThat(wider.hz()[100]).isCloseTo(hz, withinPercentage(0.2));
        assertThat(wider.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {22, 25, 28})
    void pulsesTooSlowToBeHeardAsAPitchAreNotReadAtTheirFormant(double hz) {
        float[] samples = vowel(1, time -> hz);
        assertThat(track(samples, 50, 1100).hz()).containsOnly(0);
        assertThat(track(samples, 20, 2500).hz()[100]).isCloseTo(hz, withinPercentage(0.2));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.03, 0.06})
    void vocalFryIsNotReadAtItsFormant(double jitter) {
        Random random = new Random(1);
        float[] samples = new float[2 * RATE];
        for (double time = 0; time < samples.length; time += RATE / 45.0 * (1 + jitter * random.nextGaussian())) {
            for (int n = (int) time + 1; n < Math.min(samples.length, time + RATE / 20.0); n++) {
                for (double[] formant : FORMANTS) {
                    double angle = Math.PI * (n - time) / RATE;
                    samples[n] +=
                            (float) (Math.exp(-formant[1] * angle) * Math.sin(2 * formant[0] * angle) / formant[0]);
                }
            }
        }
        PitchResult result = track(samples, 50, 1100);
        assertThat(Arrays.stream(result.hz()).max().orElseThrow()).isLessThan(60);
        assertThat(result.warnings()).singleElement().asString().contains("below 50 Hz", "f0Min");
    }

    @Test
    void aVoiceOutsideANarrowRangeIsNotReadAtAnotherOctave() {
        PitchResult result = track(vowel(1, Voices.vibrato(400, 30, 5)), 75, 300);
        assertThat(result.hz()).containsOnly(0);
        assertThat(result.warnings()).singleElement().asString().contains("above 300 Hz");
    }

    @ParameterizedTest
    @ValueSource(ints = {8000, 16_000})
    void breathyHighVoicesAreKept(int rate) {
        double kept = 0;
        for (int seed = 0; seed < 12; seed++) {
            double hz = 400 + 45 * seed;
            Signal signal = Signal.of(new BreathyVoice(seed, rate, hz, 0).samples(), rate);
            kept += share(track(signal, 50, 1100).hz(), hz) / 12;
        }
        assertThat(kept).isGreaterThan(0.97);
    }

    @ParameterizedTest
    @CsvSource({"110,24", "180,28", "260,31"})
    void aTrillIsVoicedThroughout(double hz, double flaps) {
        float[] samples = vowel(2, Voices.vibrato(hz, 20, 1.3));
        for (int n = 0; n < samples.length; n++) {
            samples[n] *= (float) Math.pow(10, (Math.sin(2 * Math.PI * flaps * n / RATE) - 1) / 2);
        }
        PitchResult result = track(samples, 50, 1100);
        assertThat(share(result.hz(), hz)).isGreaterThan(0.95);
        assertThat(result.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {100, 120})
    void aHeldVowelThatFadesIsNotHum(double hz) {
        float[] samples = vowel(5, Voices.vibrato(hz, 8, 0.7));
        float[] breath = Voices.noise(samples.length, 0.01, 1);
        for (int n = 0; n < samples.length; n++) {
            samples[n] = (samples[n] + breath[n]) * (float) Math.pow(10, -0.1 * n / RATE);
        }
        assertThat(share(track(samples, 50, 1100).hz(), hz)).isGreaterThan(0.98);
    }

    @Test
    void aWhisperIsUnvoicedWithNoAdvice() {
        PitchResult result = track(Voices.whisper(RATE, 2, 850, 1300, 2700), 50, 1100);
        assertThat(result.hz()).containsOnly(0);
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void aWhisperedFormantIsNoSecondHarmonic() {
        float[] samples = AudioInput.mono(SharedData.path("cases/whisper.wav")).read(0, 2 * RATE);
        PitchResult result = track(samples, 50, 1100);
        assertThat(result.hz()).containsOnly(0);
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void weightsForOtherInputsAreRefused() {
        assertThatIllegalStateException()
                .isThrownBy(() -> Network.read(PitchModel.class, "judge.weights", SalienceBatch.INPUTS))
                .withMessageContaining("other inputs");
    }

    /** The share of the frames within 50 cents of a pitch. */
    private static double share(double[] found, double hz) {
        return (double) Arrays.stream(found)
                        .filter(f0 -> Math.abs(f0 / hz - 1) < 0.029)
                        .count()
                / found.length;
    }

    /** An open vowel with an RMS level of 0.1. */
    private static float[] vowel(double seconds, DoubleUnaryOperator f0) {
        double[] gains = new double[5001];
        Arrays.setAll(gains, hz -> 1 / Math.hypot(1, hz / 200.0));
        for (double[] formant : FORMANTS) {
            double square = formant[0] * formant[0];
            Arrays.setAll(gains, hz -> gains[hz] / Math.hypot(1 - hz * hz / square, hz * formant[1] / square));
        }
        float[] samples = Voices.harmonics(RATE, seconds, f0, hz -> gains[(int) hz], 5000);
        double squares = 0;
        for (float sample : samples) {
            squares += sample * sample;
        }
        for (int n = 0; n < samples.length; n++) {
            samples[n] *= (float) (0.1 / Math.sqrt(squares / samples.length));
        }
        return samples;
    }

    private static PitchResult track(float[] samples, double f0Min, double f0Max) {
        return track(Signal.of(samples, RATE), f0Min, f0Max);
    }

    private static PitchResult track(Signal signal, double f0Min, double f0Max) {
        try (Engine engine = Engine.of(new CpuBackend(), 1)) {
            return PitchTracker.track(signal, PitchTrackerTest.grid(signal, 5), f0Min, f0Max, engine);
        }
    }
}
