package io.sonant.internal.envelope.cepstral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.EnvelopeMethod;
import io.sonant.data.F0Track;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.envelope.peaks.EvenInstants;
import io.sonant.internal.envelope.peaks.HarmonicLevels;
import io.sonant.internal.envelope.peaks.HarmonicPeaks;
import io.sonant.internal.envelope.peaks.InstantRange;
import io.sonant.internal.envelope.pooling.Emphasis;
import io.sonant.internal.envelope.pooling.PooledFit;
import io.sonant.internal.envelope.pooling.Pooling;
import io.sonant.testing.SungNotes;
import io.sonant.testing.SungNotes.Note;
import io.sonant.testing.Tract;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.junit.jupiter.api.Test;

/** The fast steps against the true harmonics and direct computations. */
class CepstralFitsTest {
    private static final int RATE = 16_000;

    @Test
    void peaksAreFoundThoughTheGivenF0IsOff() {
        Note note = SungNotes.of(1, RATE, 0.2, Tract.WIDE, 123, 0);
        Recording recording = Takes.of(note.samples(), RATE, F0Track.constant(123 * 1.02));

        HarmonicPeaks peaks = new HarmonicPeaks(recording.signal(), EvenInstants.ofFrames(recording, 20, 1));

        assertThat(peaks.f0(0)).isCloseTo(123, within(0.1));
        assertThat(peaks.count(0)).isEqualTo(64);
        double tremor = peaks.height(0, 1) - lnPower(note, 123);
        assertThat(tremor).isCloseTo(0, within(0.4));
        for (int harmonic = 2; harmonic <= 64; harmonic++) {
            assertThat(peaks.height(0, harmonic) - tremor).isCloseTo(lnPower(note, 123 * harmonic), within(0.07));
        }
    }

    @Test
    void slidingMomentsGiveTheDirectLeastSquares() {
        Note note = SungNotes.of(2, RATE, 0.5, Tract.TUBE, 310, 140);
        Recording recording = Takes.of(note.samples(), RATE, note.track());
        HarmonicPeaks peaks = new HarmonicPeaks(recording.signal(), EvenInstants.ofFrames(recording, 10, 80));
        int order = 30;
        Pooling[] poolings = {
            new Pooling(new InstantRange(0, 60), order, 1e-6f, false),
            new Pooling(new InstantRange(9, 75), order, 1e-6f, false)
        };
        float[] levels = HarmonicLevels.of(peaks);

        float[] cepstra = new PooledFit(peaks, poolings, Emphasis.LOW).solve(span -> levels, Takes.BACKEND);

        List<double[]> points = new ArrayList<>();
        for (int i = 9; i < 75; i++) {
            addPoints(peaks, i, levels[i], Emphasis.LOW, points);
        }
        double[] expected = leastSquares(points, order, 0);
        for (int n = 0; n <= order; n++) {
            assertThat((double) cepstra[order + 1 + n]).as("c[%d]", n).isCloseTo(expected[n], within(0.01));
        }
    }

    @Test
    void dceIsThePenalisedLeastSquares() {
        Note note = SungNotes.of(3, RATE, 0.2, Tract.NARROW, 233, 0);
        Recording recording = Takes.of(note.samples(), RATE, note.track());
        List<double[]> points = new ArrayList<>();
        addPoints(
                new HarmonicPeaks(recording.signal(), EvenInstants.ofFrames(recording, 20, 1)),
                0,
                0,
                Emphasis.EVEN,
                points);
        int order = RATE / 2 / 233;

        float[] cepstra =
                EnvelopeCepstra.of(Takes.envelopes(EnvelopeMethod.DCE, recording), recording.fftSize(), order);

        double[] expected = leastSquares(points, order, 0.035);
        for (int n = 0; n <= order; n++) {
            assertThat(2.0 * cepstra[20 * (order + 1) + n]).as("c[%d]", n).isCloseTo(expected[n], within(0.001));
        }
    }

    @Test
    void theCepstrumFeatureRebuildsTheEnvelope() {
        Note note = SungNotes.of(4, RATE, 0.1, Tract.NARROW, 90, 30);
        Recording recording = Takes.of(note.samples(), RATE, note.track());
        int size = recording.fftSize();

        assertRebuilds(
                Takes.envelopes(EnvelopeMethod.SDCE_MFA, recording),
                size,
                EnvelopeCepstra.order(
                        AnalysisOptions.builder().f0Min(80).fftSize(size).build(), RATE));
        assertRebuilds(Takes.envelopes(EnvelopeMethod.MULTI_FRAME, recording), size, size / 2);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> EnvelopeCepstra.order(
                        AnalysisOptions.builder().cepstrumOrder(513).build(), 16_000))
                .withMessageContaining("allows 512");
    }

    private static void assertRebuilds(float[] envelopes, int size, int order) {
        int frame = 17;
        float[] cepstra = EnvelopeCepstra.of(envelopes, size, order);
        for (int k = 0; k <= size / 2; k++) {
            double lnAmplitude = cepstra[frame * (order + 1)];
            for (int n = 1; n <= order; n++) {
                lnAmplitude += 2 * cepstra[frame * (order + 1) + n] * Math.cos(2 * Math.PI * n * k / size);
            }
            assertThat(lnAmplitude).isCloseTo(Math.log(envelopes[frame * (size / 2 + 1) + k]) / 2, within(1e-4));
        }
    }

    private static double lnPower(Note note, double hz) {
        return Math.log(Math.pow(note.amplitude().applyAsDouble(hz), 2) * RATE / (4 * note.meanHz()));
    }

    /** Points are (Hz, height, weight). */
    private static void addPoints(
            HarmonicPeaks peaks, int instant, float level, Emphasis emphasis, List<double[]> points) {
        int count = peaks.count(instant);
        for (int harmonic = 0; harmonic <= count + 1; harmonic++) {
            double hz = harmonic > count ? RATE / 2.0 : harmonic * peaks.f0(instant);
            double height = peaks.height(instant, Math.max(1, Math.min(count, harmonic))) - level;
            points.add(new double[] {hz, height, emphasis.at(hz) * (harmonic == 0 || harmonic > count ? 0.5 : 1)});
        }
    }

    private static double[] leastSquares(List<double[]> points, int order, double penalty) {
        double total = points.stream().mapToDouble(point -> point[2]).sum();
        double[][] basis = new double[points.size() + order + 1][order + 1];
        double[] heights = new double[basis.length];
        for (int n = 0; n <= order; n++) {
            for (int i = 0; i < points.size(); i++) {
                double root = Math.sqrt(points.get(i)[2] / total);
                basis[i][n] = root * (n == 0 ? 1 : 2 * Math.cos(2 * Math.PI * n * points.get(i)[0] / RATE));
                heights[i] = root * points.get(i)[1];
            }
            basis[points.size() + n][n] = Math.sqrt(2 * penalty) * n / order;
        }
        return new QRDecomposition(new Array2DRowRealMatrix(basis, false))
                .getSolver()
                .solve(new ArrayRealVector(heights, false))
                .toArray();
    }
}
