package io.sonant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sonant.data.Analysis;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.BackendChoice;
import io.sonant.data.CrossOptions;
import io.sonant.data.EnvelopeMethod;
import io.sonant.data.F0Track;
import io.sonant.data.Feature;
import io.sonant.data.FrameMatrix;
import io.sonant.data.SynthesisOptions;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.envelope.TandemStraight;
import io.sonant.testing.SharedData;
import io.sonant.testing.Voices;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Speech with an offset of 0.01 and an 8 Hz sine of 0.02 gives the clean speech's results. */
class OffsetAndRumbleTest {
    private static final int RATE = 16_000;
    private final Sonant sonant = Sonant.builder().backend(BackendChoice.CPU).build();

    @AfterEach
    void close() {
        sonant.close();
    }

    @ParameterizedTest
    @EnumSource
    void inEveryMethod(EnvelopeMethod method) {
        AnalysisOptions options = withF0().method(method).build();
        Analysis clean = sonant.analyze(speech(), options);
        Analysis dirty = sonant.analyze(withRumble(speech()), options);

        assertThat(worstDb(clean.envelope(), dirty.envelope())).isLessThan(1);
    }

    @Test
    void inF0AndTheEnvelopesThatRestOnIt() {
        Audio whole = sonant.read(SharedData.path("audio/speech/arctic_a0009.wav"));
        Analysis clean = sonant.analyze(whole, AnalysisOptions.defaults());
        Analysis dirty = sonant.analyze(withRumble(whole), AnalysisOptions.defaults());

        assertThat(dirty.f0()).containsExactly(clean.f0(), within(0.01f));
        assertThat(worstDb(clean.envelope(), dirty.envelope())).isLessThan(1);
    }

    @Test
    void inAperiodicitySynthesisAndCrossSynthesis() {
        AnalysisOptions options = withF0().features(Feature.F0, Feature.ENVELOPE, Feature.APERIODICITY)
                .build();
        assertThat(worstDb(
                        sonant.analyze(speech(), options).aperiodicity(),
                        sonant.analyze(withRumble(speech()), options).aperiodicity()))
                .isLessThan(0.1);
        Audio carrier = Audio.of(Voices.noise(RATE, 0.1, 1), RATE);
        List<UnaryOperator<Audio>> makers = List.of(
                voice -> sonant.synthesize(sonant.analyze(voice, options).vocoderFrames(), SynthesisOptions.defaults()),
                voice -> sonant.cross(
                        voice, carrier, CrossOptions.builder().f0(f0()).build()));
        for (UnaryOperator<Audio> maker : makers) {
            assertThat(maker.apply(withRumble(speech())).mono())
                    .containsExactly(maker.apply(speech()).mono(), within(2e-4f));
        }
    }

    @ParameterizedTest
    @CsvSource({"50, 50", "20, 20", "50, 47"})
    void theLowestVoiceKeepsItsFundamental(double f0Min, double hz) {
        Audio voice = Audio.of(Voices.harmonics(RATE, 1.5, time -> hz, harmonic -> 0.01, 2000), RATE);
        AnalysisOptions options =
                AnalysisOptions.builder().f0Min(f0Min).f0(F0Track.constant(hz)).build();
        Analysis analysis = sonant.analyze(voice, options);
        Recording untouched =
                new Recording(Signal.of(voice.mono(), RATE), F0Track.constant(hz), analysis.grid(), analysis.fftSize());
        // Not on a pulse or halfway between two, where the spectrum has an exact zero at 0 Hz that any rounding fills.
        int frame = 151;
        float[] expected = new TandemStraight(untouched, new CpuBackend()).estimate(frame, 1);
        int bin = (int) (hz * analysis.fftSize() / RATE);
        assertThat(10 * Math.log10(analysis.envelope().get(frame, bin) / expected[bin]))
                .isCloseTo(0, within(0.05));
    }

    /** One F0 for both sounds, because where a vowel is cut off, the least change can tip the tracker's choices. */
    private AnalysisOptions.Builder withF0() {
        return AnalysisOptions.builder().f0(f0());
    }

    private F0Track f0() {
        return sonant.analyze(speech(), AnalysisOptions.defaults()).f0Track();
    }

    /** A pause and the first word. */
    private Audio speech() {
        float[] samples =
                sonant.read(SharedData.path("audio/speech/arctic_a0009.wav")).mono();
        return Audio.of(Arrays.copyOf(samples, RATE * 6 / 10), RATE);
    }

    private static Audio withRumble(Audio audio) {
        float[] samples = audio.mono().clone();
        for (int n = 0; n < samples.length; n++) {
            samples[n] += (float) (0.01 + 0.02 * Math.sin(2 * Math.PI * 8 * n / RATE + 1));
        }
        return Audio.of(samples, RATE);
    }

    /** Over all frames, from 60 Hz up. */
    private static double worstDb(FrameMatrix a, FrameMatrix b) {
        double worst = 0;
        for (int frame = 0; frame < a.frames(); frame++) {
            for (int k = 60 * 2 * a.columns() / RATE; k < a.columns(); k++) {
                worst = Math.max(worst, Math.abs(10 * Math.log10(a.get(frame, k) / b.get(frame, k))));
            }
        }
        return worst;
    }
}
