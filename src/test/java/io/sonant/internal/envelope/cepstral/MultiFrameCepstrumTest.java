package io.sonant.internal.envelope.cepstral;

import static io.sonant.data.EnvelopeMethod.DCE;
import static io.sonant.data.EnvelopeMethod.DCE_MFA;
import static io.sonant.data.EnvelopeMethod.LINEAR_MFA_LIFT;
import static io.sonant.data.EnvelopeMethod.SDCE_MFA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sonant.data.EnvelopeMethod;
import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.dsp.batch.BatchFft;
import io.sonant.internal.envelope.EnvelopeEstimator;
import io.sonant.internal.envelope.Envelopes;
import io.sonant.internal.envelope.peaks.EvenInstants;
import io.sonant.internal.envelope.peaks.HarmonicPeaks;
import io.sonant.internal.envelope.peaks.HarmonicTracks;
import io.sonant.internal.envelope.peaks.InstantRange;
import io.sonant.internal.envelope.peaks.SteadySpans;
import io.sonant.testing.SungNotes;
import io.sonant.testing.SungNotes.Note;
import io.sonant.testing.Tract;
import io.sonant.testing.Voices;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MultiFrameCepstrumTest {
    private static final int RATE = 16_000;

    @Test
    void meetsItsGoalsOnSungNotesAndHoldsUpToHalfTheRate() {
        List<Note> notes = IntStream.range(0, 30)
                .mapToObj(i -> SungNotes.of(
                        i,
                        44_100,
                        0.5,
                        Tract.values()[i % 5],
                        80 * Math.pow(10, (i + 0.5) / 30),
                        i * 11 % 30 * 5 + 2.5))
                .toList();

        assertThat(meanError(SDCE_MFA, notes)).isLessThan(1.10).isLessThan(0.55 * meanError(DCE, notes));
        assertThat(meanError(DCE_MFA, notes)).isLessThan(1.10);
        assertThat(meanError(LINEAR_MFA_LIFT, notes)).isLessThan(1.25);
        for (int i = Tract.WIDE.ordinal(); i < notes.size(); i += Tract.values().length) {
            float[] envelope = middle(SDCE_MFA, notes.get(i));
            double[] truth = notes.get(i).envelope(4096);
            for (int k = 5000 * 4096 / 44_100; k < truth.length; k++) {
                assertThat(10 * Math.log10(envelope[k] / truth[k])).isCloseTo(0, within(6.0));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 120})
    void withoutThePenaltyItStaysFiniteAndStillMeetsTheHarmonics(double cents) {
        DoubleUnaryOperator f0 = Voices.vibrato(440, cents, 5);
        float[] samples = Voices.harmonics(44_100, 0.5, f0, hz -> 10 / hz, 22_000);
        Recording recording = Takes.of(samples, 44_100, Voices.track(f0, 0.5));

        float[] plain = Takes.envelopes(Takes.options(SDCE_MFA).penalty(false), recording);

        assertThat(plain).isNotEqualTo(Takes.envelopes(SDCE_MFA, recording));
        assertThat(IntStream.range(0, plain.length).allMatch(i -> plain[i] > 1e-15 && plain[i] < 1e3))
                .isTrue();
        for (int hz = 880; hz < 4000; hz += 440) {
            assertThat(Takes.db(plain, recording, 50, hz))
                    .isCloseTo(10 * Math.log10(100.0 / hz / hz * 44_100 / (4 * 440)), within(0.7));
        }
    }

    @Test
    void withoutVibratoItIsNoWorseThanOneFrame() {
        List<Note> notes = IntStream.range(0, 8)
                .mapToObj(i -> SungNotes.of(i, RATE, 0.5, Tract.TUBE, 100 + 90 * i, 0))
                .toList();

        assertThat(meanError(SDCE_MFA, notes)).isLessThan(meanError(DCE, notes));
    }

    @ParameterizedTest
    @ValueSource(doubles = {110, 260, 520})
    void spansStopAtAChangeOfVowelButNotAtVibrato(double hz) {
        DoubleUnaryOperator f0 = Voices.vibrato(hz, 80, 5.5);
        float[] samples = Voices.harmonics(RATE, 1.2, f0, vowel(750, 1200), 7900);
        float[] second = Voices.harmonics(RATE, 1.2, f0, vowel(300, 2300), 7900);
        System.arraycopy(second, samples.length / 2, samples, samples.length / 2, samples.length / 2);

        SteadySpans spans = spans(samples, Voices.track(f0, 1.2));

        assertThat(spans.around(60)).isEqualTo(new InstantRange(20, 101));
        for (int center = 85; center < 116; center += 3) {
            assertThat(spans.around(center).end()).isBetween(117, 123);
            assertThat(spans.around(240 - center).start()).isBetween(118, 124);
        }
    }

    @Test
    void spansStopAtANewNoteAndAtAPauseThatIsLabelledVoiced() {
        DoubleUnaryOperator f0 = time -> time < 0.3025 ? 220 : 233;
        float[] samples = Voices.harmonics(RATE, 1.2, f0, vowel(750, 1200), 7900);
        for (int n = RATE * 6 / 10; n < samples.length; n++) {
            samples[n] *= 0.01f;
        }

        InstantRange span = spans(samples, Voices.track(f0, 1.2)).around(90);

        assertThat(span.start()).isEqualTo(61);
        assertThat(span.end()).isBetween(119, 122);
    }

    @Test
    void withoutRealignmentTheLevelIsTheSpansMean() {
        float[] samples = Voices.harmonics(RATE, 1, time -> 200, hz -> 0.01, 7900);
        for (int n = 0; n < samples.length; n++) {
            samples[n] *= (float) Math.pow(10, 3.0 / 20 * Math.cos(2 * Math.PI * 10 * n / RATE));
        }
        Recording recording = Takes.of(samples, RATE, F0Track.constant(200));
        double mean = 10 * Math.log10(0.01 * 0.01 * RATE / 800);

        float[] realigned = Takes.envelopes(SDCE_MFA, recording);
        float[] steady = Takes.envelopes(Takes.options(SDCE_MFA).realign(false), recording);

        assertThat(Takes.db(realigned, recording, 100, 1000)).isCloseTo(mean + 3, within(0.2));
        assertThat(Takes.db(steady, recording, 100, 1000)).isCloseTo(mean, within(0.2));
    }

    @Test
    void noiseInWeakHarmonicsDoesNotShakeTheStrongOnes() {
        float[] samples = Voices.harmonics(RATE, 0.6, time -> 400, hz -> hz < 500 ? 0.3 : 0.01, 900);
        float[] noise = Voices.noise(samples.length, 0.001, 1);
        for (int n = 0; n < samples.length; n++) {
            samples[n] += noise[n];
        }
        Recording recording = Takes.of(samples, RATE, F0Track.constant(400));

        float[] envelopes = Takes.envelopes(SDCE_MFA, recording);

        for (int frame = 10; frame < 110; frame++) {
            assertThat(Takes.db(envelopes, recording, frame, 400))
                    .isCloseTo(10 * Math.log10(0.3 * 0.3 * RATE / 1600), within(0.5));
        }
    }

    @Test
    void neitherTheBlockNorTheHopChangesAnEnvelope() {
        Note note = SungNotes.of(5, RATE, 0.8, Tract.TUBE, 300, 90);
        Recording fine = Takes.of(note.samples(), RATE, note.track());
        Recording coarse =
                new Recording(fine.signal(), fine.f0(), FrameGrid.ofSamples(RATE, 12_800, 200), fine.fftSize());
        float[] whole = Takes.envelopes(SDCE_MFA, fine);

        float[] block = estimator(SDCE_MFA, fine).estimate(77, 5);
        float[] sparse = Takes.envelopes(SDCE_MFA, coarse);

        for (double hz = 0; hz <= 8000; hz += 125) {
            assertThat(Takes.db(block, fine, 3, hz)).isCloseTo(Takes.db(whole, fine, 80, hz), within(0.02));
            double between = (Takes.db(whole, fine, 82, hz) + Takes.db(whole, fine, 83, hz)) / 2;
            assertThat(Takes.db(sparse, coarse, 33, hz)).isCloseTo(between, within(0.02));
        }
    }

    @Test
    void aChosenOrderFactorSetsTheOrderExactly() {
        Note note = SungNotes.of(6, RATE, 0.5, Tract.NARROW, 390, 10);
        Recording recording = Takes.of(note.samples(), RATE, note.track());
        float[] envelopes = Takes.envelopes(Takes.options(SDCE_MFA).orderFactor(1.4), recording);
        float[] frame = Arrays.copyOfRange(envelopes, 48 * recording.bins(), 49 * recording.bins());

        float[] cepstrum = EnvelopeCepstra.of(frame, recording.fftSize(), 100);

        int order = (int) (1.4 * RATE / 2 / 390);
        assertThat(Math.abs(cepstrum[order])).isGreaterThan(1e-4f);
        assertThat(Arrays.copyOfRange(cepstrum, order + 1, 101)).containsExactly(new float[100 - order], within(1e-5f));
    }

    private static DoubleUnaryOperator vowel(double first, double second) {
        return hz -> {
            double amplitude = 0.01 / Math.hypot(1, hz / 200);
            for (double center : new double[] {first, second, 2800}) {
                amplitude /= Math.hypot(1 - hz * hz / (center * center), hz * 90 / (center * center));
            }
            return amplitude;
        };
    }

    private static SteadySpans spans(float[] samples, F0Track f0) {
        Recording recording = Takes.of(samples, RATE, f0);
        EvenInstants frames =
                EvenInstants.ofFrames(recording, 0, recording.grid().frames());
        return new SteadySpans(new HarmonicTracks(new HarmonicPeaks(recording.signal(), frames)), 40);
    }

    private static EnvelopeEstimator estimator(EnvelopeMethod method, Recording recording) {
        return Envelopes.create(Takes.options(method).build(), recording, Takes.BACKEND);
    }

    private static float[] middle(EnvelopeMethod method, Note note) {
        return estimator(method, Takes.of(note.samples(), note.rate(), note.track()))
                .estimate(46, 8);
    }

    private static double meanError(EnvelopeMethod method, List<Note> notes) {
        return notes.stream()
                .mapToDouble(note -> note.errorDb(middle(method, note), BatchFft.sizeFor(3.0 * note.rate() / 50), 0, 8))
                .average()
                .orElseThrow();
    }
}
