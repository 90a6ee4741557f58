package io.sonant.internal.phonetics.formants;

import static io.sonant.internal.phonetics.formants.FormantTracks.FORMANTS;

import io.sonant.internal.phonetics.formants.ResonanceFit.Solution;

/**
 * The formants of a run of voiced steps. Three things are weighed by their certainty: the fit on the {@link FormantPath},
 * the {@link PredictorPoles}, and the neighbouring steps.
 */
final class FormantReadings {
    /**
     * The standard deviation of a predictor's pole, as a share of F0. It counts most for F1, which the glottal pulse
     * hides from the fit. Higher up it would mainly add its lean towards the harmonics.
     */
    private static final double[] POLE_DEVIATIONS = {0.2, 0.5, 0.5, 0.5};

    /** A pole that is further from the fit, as ln Hz, soon stops counting: it is some other peak. */
    private static final double POLE_REACH = 0.2;

    /** How far each formant usually moves in a step, as ln Hz. F1 falls steeply wherever the mouth closes. */
    private static final double[] DRIFTS = {0.09, 0.03, 0.03, 0.03};

    /** A fit whose ln Hz has a larger standard deviation is a guess: it is not much surer than the {@link Prior}. */
    private static final double[] MAX_DEVIATIONS = {0.25, 0.2, 0.1, 0.08};

    private final double topHz;

    /** These have the shape [FORMANTS][steps]. */
    private final double[][] lnHz;

    private final double[][] variances;
    private final double[][] bandwidths;
    private final boolean[][] known;

    /** Reads {@code count} voiced steps from {@code first}, of a sound that ends at {@code bandHz}. */
    FormantReadings(Stretch stretch, int first, int count, double ceiling, double bandHz) {
        topHz = Math.min(ceiling, bandHz);
        lnHz = new double[FORMANTS][count];
        variances = new double[FORMANTS][count];
        bandwidths = new double[FORMANTS][count];
        known = new boolean[FORMANTS][count];
        TracedPoints points = new TracedPoints(ceiling);
        ResonanceFit fit = new ResonanceFit(ceiling, points);
        PredictorPoles poles = new PredictorPoles(topHz, (int) Math.max(1, Math.round(5 * topHz / ceiling)));
        Solution[] path = FormantPath.find(fit, stretch, first, count);
        for (int step = 0; step < count; step++) {
            stretch.load(first + step, fit);
            poles.fit(points);
            double[] parameters = fit.withBandwidths(path[step]);
            for (int k = 0; k < FORMANTS; k++) {
                lnHz[k][step] = path[step].parameters()[k];
                variances[k][step] = path[step].variances()[k];
                bandwidths[k][step] = Math.exp(parameters[VoiceModel.BANDWIDTH + k]);
                known[k][step] = variances[k][step] < MAX_DEVIATIONS[k] * MAX_DEVIATIONS[k]
                        && points.isAudibleAt(Math.exp(lnHz[k][step]));
                consult(poles, points.hz[0], k, step);
            }
        }
        for (int k = 0; k < FORMANTS; k++) {
            smooth(lnHz[k], variances[k], DRIFTS[k]);
        }
    }

    /** A formant, counted from 0, in Hz; 0 if it cannot be known. */
    float hz(int formant, int step) {
        double hz = Math.exp(lnHz[formant][step]);
        return known[formant][step] && hz < topHz ? (float) hz : 0;
    }

    /** Its bandwidth in Hz, or 0 likewise. */
    float bandwidth(int formant, int step) {
        return hz(formant, step) > 0 ? (float) bandwidths[formant][step] : 0;
    }

    private void consult(PredictorPoles poles, double f0, int formant, int step) {
        double hz = Math.exp(lnHz[formant][step]);
        double distance = Math.log(poles.near(hz, bandwidths[formant][step]) / hz);
        if (Double.isFinite(distance)) {
            double deviation = POLE_DEVIATIONS[formant] * f0 / hz;
            double share = variances[formant][step] / (variances[formant][step] + deviation * deviation);
            lnHz[formant][step] += share * distance * Math.exp(-Math.pow(distance / POLE_REACH, 4));
        }
    }

    /** Kalman's smoother for a random walk: an uncertain value gives way to its neighbours, and a sure one stays. */
    private static void smooth(double[] values, double[] variances, double drift) {
        for (int i = 1; i < values.length; i++) {
            double predicted = variances[i - 1] + drift * drift;
            double gain = predicted / (predicted + variances[i]);
            values[i] = values[i - 1] + gain * (values[i] - values[i - 1]);
            variances[i] *= gain;
        }
        for (int i = values.length - 2; i >= 0; i--) {
            values[i] += variances[i] / (variances[i] + drift * drift) * (values[i + 1] - values[i]);
        }
    }
}
