package io.sonant.internal.envelope.cepstral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sonant.data.EnvelopeMethod;
import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.io.audio.AudioInput;
import io.sonant.internal.pitch.PitchTracker;
import io.sonant.testing.SharedData;
import io.sonant.testing.Voices;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What all six methods promise. */
class HarmonicEnvelopesTest {
    static final List<EnvelopeMethod> METHODS = List.of(
            EnvelopeMethod.SDCE_MFA,
            EnvelopeMethod.DCE_MFA,
            EnvelopeMethod.LINEAR_MFA_LIFT,
            EnvelopeMethod.DCE,
            EnvelopeMethod.TRUE_ENVELOPE,
            EnvelopeMethod.DAP);
    private static final int RATE = 16_000;

    @ParameterizedTest
    @FieldSource("METHODS")
    void harmonicsReadOnWorldsScaleUpToHalfTheRate(EnvelopeMethod method) {
        for (double f0 : new double[] {55, 220, 1050}) {
            float[] samples = Voices.harmonics(RATE, 0.6, time -> f0, hz -> 0.01, RATE / 2.0 - 1);
            Recording recording = Takes.of(samples, RATE, F0Track.constant(f0));

            float[] envelopes = Takes.envelopes(method, recording);

            for (double hz = 0; hz <= RATE / 2.0; hz += 62.5) {
                assertThat(Takes.db(envelopes, recording, 60, hz))
                        .as("F0 %s at %s Hz", f0, hz)
                        .isCloseTo(
                                10 * Math.log10(0.01 * 0.01 * RATE / (4 * f0)),
                                within(method == EnvelopeMethod.TRUE_ENVELOPE ? 1.0 : 0.7));
            }
        }
    }

    @ParameterizedTest
    @FieldSource("METHODS")
    void whiteNoiseReadsItsVarianceVoicedOrNot(EnvelopeMethod method) {
        for (double f0 : new double[] {0, 90, 300}) {
            float[] envelopes =
                    Takes.envelopes(method, Takes.of(Voices.noise(RATE, 0.1, 1), RATE, F0Track.constant(f0)));

            double mean = IntStream.range(0, envelopes.length)
                    .mapToDouble(i -> envelopes[i])
                    .average()
                    .orElseThrow();
            assertThat(10 * Math.log10(mean)).as("F0 %s", f0).isCloseTo(-20, within(1.0));
        }
    }

    @ParameterizedTest
    @FieldSource("METHODS")
    void followsTheLevelOfEachFrame(EnvelopeMethod method) {
        float[] samples = Voices.harmonics(RATE, 0.6, time -> 200, hz -> 2 / hz, RATE / 2.0 - 1);
        for (int n = 0; n < samples.length; n++) {
            samples[n] *= (float) Math.pow(10, -50.0 / 20 * n / RATE);
        }
        Recording recording = Takes.of(samples, RATE, F0Track.constant(200));

        float[] envelopes = Takes.envelopes(method, recording);

        for (int frame = 10; frame < 110; frame += 7) {
            double expected = 10 * Math.log10(1e-6 * RATE / 800) - 50 * frame * 0.005;
            assertThat(Takes.db(envelopes, recording, frame, 2000)).isCloseTo(expected, within(0.6));
        }
    }

    @ParameterizedTest
    @FieldSource("METHODS")
    void awkwardSoundGivesFinitePower(EnvelopeMethod method) {
        for (int rate : new int[] {8000, 192_000}) {
            float[] constant = new float[1600];
            Arrays.fill(constant, 1);
            float[] sine = Voices.harmonics(rate, 1600.0 / rate, time -> 440, hz -> 1, 500);
            float[] quiet = Voices.noise(1600, 1e-15, 2);
            for (float[] samples : List.of(new float[1600], constant, sine, quiet, new float[] {0.5f})) {
                for (double f0 : new double[] {0, 55, 440, 0.3 * rate, 0.4999 * rate}) {
                    assertUsable(
                            Takes.envelopes(method, Takes.of(samples, rate, F0Track.constant(f0))),
                            1e6,
                            rate + " " + f0);
                }
            }
        }
    }

    @ParameterizedTest
    @FieldSource("METHODS")
    void extremeSettingsGiveFinitePower(EnvelopeMethod method) {
        Signal signal = Signal.of(Voices.noise(1600, 0.1, 3), 8000);
        F0Track jumping = F0Track.ofFrames(new double[] {0, 1600, 0, 0, 3900, 1550, 1560, 0, 2000}, 0.0017);
        for (int fftSize : new int[] {16, 1024}) {
            for (double hopMs : new double[] {0.3, 7, 9000}) {
                Recording recording =
                        new Recording(signal, jumping, FrameGrid.ofMilliseconds(8000, 1600, hopMs), fftSize);
                assertUsable(
                        Takes.envelopes(Takes.options(method).orderFactor(0.1).windowSeconds(5), recording),
                        1e3,
                        "low");
                assertUsable(
                        Takes.envelopes(Takes.options(method).orderFactor(3).windowSeconds(0.001), recording),
                        1e3,
                        "high");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"singing", "speech"})
    void realRecordingsGiveFinitePower(String folder) {
        for (Path path : SharedData.recordings(folder)) {
            try (Signal signal = AudioInput.mono(path);
                    Workers workers = new Workers(1)) {
                float[] samples = signal.read(signal.length() / 3, signal.rate() / 4);
                Recording bare = Takes.of(samples, signal.rate(), F0Track.constant(0));
                double[] hz = PitchTracker.track(
                                bare.signal(), bare.grid(), 50, 1100, new Engine(new CpuBackend(), workers))
                        .hz();
                Recording recording = Takes.of(samples, signal.rate(), F0Track.ofFrames(hz, 0.005));
                METHODS.forEach(method -> assertUsable(Takes.envelopes(method, recording), 1e3, method + " " + path));
            }
        }
    }

    private static void assertUsable(float[] envelopes, double ceiling, String what) {
        assertThat(IntStream.range(0, envelopes.length)
                        .mapToDouble(i -> envelopes[i])
                        .filter(power -> !(power > 0 && power < ceiling))
                        .findFirst())
                .as(what)
                .isEmpty();
    }
}
