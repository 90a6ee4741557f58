package io.sonant.internal.harmonic.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sonant.data.F0Track;
import io.sonant.internal.dsp.OversampledSound;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.dsp.Turns;
import io.sonant.testing.Voices;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HarmonicAnalysisTest {
    private static final int RATE = 16_000;
    private static final int PERIOD = 60;
    private static final int HARMONICS = 29;
    private static final int CENTRE = 5 * PERIOD;

    /** Partials that fit no F0, so that the fit has a residual and its weights matter. */
    private static float[] inharmonic() {
        float[] samples = new float[11 * PERIOD];
        for (int n = 0; n < samples.length; n++) {
            for (int i = 1; i <= 9; i++) {
                samples[n] += (float) (Math.cos(2 * Math.PI * (1.21 * i - 0.13) * n / PERIOD + i * i) / i);
            }
        }
        return samples;
    }

    private static PeriodInstants steadyInstants() {
        PeriodInstants instants = new PeriodInstants();
        for (int i = 0; i <= 10; i++) {
            instants.add(i * PERIOD, 1.0 / PERIOD, true);
        }
        return instants;
    }

    /** Weighted least squares on the samples themselves: [DC, cosines and sines], then the same for the slopes. */
    private static double[] denseFit(float[] samples, int degrees) {
        int terms = 2 * HARMONICS + 1;
        double[][] basis = new double[3 * PERIOD - 1][degrees * terms];
        double[] windowed = new double[basis.length];
        for (int row = 0; row < basis.length; row++) {
            int n = row - basis.length / 2;
            double u = (double) n / PERIOD;
            double window = 0.42 + 0.5 * Math.cos(2 * Math.PI * u / 3) + 0.08 * Math.cos(4 * Math.PI * u / 3);
            windowed[row] = window * samples[CENTRE + n];
            for (int column = 0; column < degrees * terms; column++) {
                int term = column % terms;
                int k = (term + 1) / 2;
                double wave =
                        term > 0 && term % 2 == 0 ? -Math.sin(2 * Math.PI * k * u) : Math.cos(2 * Math.PI * k * u);
                basis[row][column] = window * wave * (column < terms ? 1 : u);
            }
        }
        return new QRDecomposition(new Array2DRowRealMatrix(basis))
                .getSolver()
                .solve(new ArrayRealVector(windowed))
                .toArray();
    }

    @Test
    void theHarmonicFitEqualsADenseSolve() {
        float[] samples = inharmonic();
        PeriodInstants instants = steadyInstants();
        HarmonicFit fit = new HarmonicFit(new OversampledSound(Signal.of(samples, RATE), 0, samples.length));
        HarmonicFrame frame = fit.frames(instants, 3, 4).get(2);

        double[] dense = denseFit(samples, 1);
        assertThat(frame.time()).isCloseTo(CENTRE, within(1e-6));
        assertThat((double) frame.offset()).isCloseTo(dense[0], within(1e-3));
        for (int k = 1; k <= 20; k++) {
            double angle = 2 * Math.PI * frame.phases()[k - 1];
            assertThat(frame.amplitudes()[k - 1] * Math.cos(angle)).isCloseTo(dense[2 * k - 1], within(1e-3));
            assertThat(frame.amplitudes()[k - 1] * Math.sin(angle)).isCloseTo(dense[2 * k], within(1e-3));
        }
    }

    @Test
    void theMismatchEqualsThatOfADenseQuasiHarmonicSolve() {
        float[] samples = inharmonic();
        HarmonicFit fit = new HarmonicFit(new OversampledSound(Signal.of(samples, RATE), 0, samples.length));
        fit.fitQuasiHarmonic(steadyInstants(), 5, 1);

        double[] dense = denseFit(samples, 2);
        int slopes = 2 * HARMONICS + 1;
        double mismatch = (dense[1] * dense[slopes + 2] - dense[2] * dense[slopes + 1])
                / (dense[1] * dense[1] + dense[2] * dense[2])
                / (2 * Math.PI);
        assertThat(mismatch).isGreaterThan(0.05);
        assertThat(fit.mismatch(0, 1)).isCloseTo(mismatch, within(1e-3));
    }

    /** The track is up to 4.5 % off. */
    @ParameterizedTest
    @ValueSource(doubles = {55, 190, 1050})
    void refinementRecoversAVibratoFromAFlatTrack(double hz) {
        DoubleUnaryOperator f0 = Voices.vibrato(hz, 60, 4);
        DoubleUnaryOperator amplitude = at -> 0.1 / (1 + at / 500);
        Signal signal = Signal.of(Voices.harmonics(RATE, 0.7, f0, amplitude, 7000), RATE);

        List<HarmonicFrame> frames = new HarmonicAnalysis(signal, List.of(), F0Track.constant(1.01 * hz), true)
                .block(0).stream().map(AnalysedInstant::frame).toList();

        int perPeriod = hz < 400 ? 2 : 1;
        assertThat((double) frames.size()).isCloseTo(perPeriod * 0.7 * hz * 1.01, within(4.0));
        for (HarmonicFrame frame : frames.subList(6 * perPeriod, frames.size() - 7 * perPeriod)) {
            double truth = f0.applyAsDouble(frame.time() / RATE);
            assertThat(frame.f0() * RATE / truth).isCloseTo(1, within(4e-3));
            // A zigzag in F0 cancels at the instants that refine it, and dims high harmonics by up to 1 dB between
            // them.
            boolean refined = Math.abs(Turns.wrap(frame.time() * 1.01 * hz / RATE)) < 0.25;
            double tolerance = refined || hz > 100 ? 0.05 : 0.12;
            for (int k = 1; k * truth < 5000; k++) {
                assertThat(frame.amplitudes()[k - 1] / amplitude.applyAsDouble(k * truth))
                        .isCloseTo(1, within(tolerance));
            }
        }
    }
}
