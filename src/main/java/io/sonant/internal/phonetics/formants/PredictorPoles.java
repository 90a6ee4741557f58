package io.sonant.internal.phonetics.formants;

import io.sonant.internal.dsp.matrix.CosineTable;
import io.sonant.internal.dsp.matrix.ToeplitzMatrix;

/**
 * The classic estimate of formants: the poles of a linear predictor of the pre-emphasised harmonics, with a pair for
 * each formant in the band. They lean towards the harmonics, but only the strong peaks decide them, so they are a good
 * second opinion on a low voice that is far from the {@link VoiceModel}. Belongs to one thread.
 */
final class PredictorPoles {
    private static final int NEWTON_STEPS = 6;

    /** Keeps the equations of a few high harmonics from being singular. */
    private static final double RIDGE = 1e-6;

    private int bandRate;
    private final CosineTable cosines;
    private final ToeplitzMatrix matrix;
    private final double[] autocorrelation;
    private final double[] unit;
    private final double[] predictor;

    /** For a band with {@code formants} formants, at least 1. */
    PredictorPoles(int formants) {
        int terms = 2 * formants + 1;
        cosines = new CosineTable(terms);
        matrix = new ToeplitzMatrix(terms);
        autocorrelation = new double[terms];
        predictor = new double[terms];
        unit = new double[terms];
        unit[0] = 1;
    }

    /** Finds the predictor of a band up to a frequency. */
    void fit(TracedPoints points, double topHz) {
        bandRate = (int) (2 * topHz);
        cosines.set(points.hz, points.count(), bandRate);
        double[] powers = cosines.values();
        for (int j = 0; j < points.count(); j++) {
            double emphasis = Math.sin(Math.PI * points.hz[j] / bandRate);
            powers[j] = points.shares[j] * Math.exp(points.heights[j]) * emphasis * emphasis;
        }
        cosines.project(autocorrelation);
        autocorrelation[0] *= 1 + RIDGE;
        for (int n = 0; n < autocorrelation.length; n++) {
            matrix.set(n, autocorrelation[n]);
        }
        matrix.factor();
        matrix.solve(unit, predictor);
    }

    /** The frequency of the pole that Newton's method reaches from a resonance, all in Hz. It may be 0 or NaN. */
    double near(double hz, double bandwidth) {
        double radius = Math.exp(-Math.PI * bandwidth / bandRate);
        double re = radius * Math.cos(2 * Math.PI * hz / bandRate);
        double im = radius * Math.sin(2 * Math.PI * hz / bandRate);
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double valueRe = 0;
            double valueIm = 0;
            double slopeRe = 0;
            double slopeIm = 0;
            for (double coefficient : predictor) {
                double next = slopeRe * re - slopeIm * im + valueRe;
                slopeIm = slopeRe * im + slopeIm * re + valueIm;
                slopeRe = next;
                next = valueRe * re - valueIm * im + coefficient;
                valueIm = valueRe * im + valueIm * re;
                valueRe = next;
            }
            double square = slopeRe * slopeRe + slopeIm * slopeIm;
            re -= (valueRe * slopeRe + valueIm * slopeIm) / square;
            im -= (valueIm * slopeRe - valueRe * slopeIm) / square;
        }
        return Math.abs(Math.atan2(im, re)) * bandRate / (2 * Math.PI);
    }
}
