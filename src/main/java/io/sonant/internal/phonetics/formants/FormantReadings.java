package io.sonant.internal.phonetics.formants;

import static io.sonant.internal.phonetics.formants.FormantTracks.FORMANTS;

import io.sonant.internal.dsp.PathSearch;
import io.sonant.internal.phonetics.formants.ResonanceFit.Solution;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The formants of consecutive steps. A voiced step weighs three things by their certainty: the {@link ResonanceFit} around
 * the {@link FormantGuess}, the {@link PredictorPoles}, and the neighbouring steps. An unvoiced one has only the guess and
 * its neighbours.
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

    /** The fit stops this far above the last formant, where the band ends before the next. */
    private static final double PAST_LAST = 1.1;

    /** What is added to the network's log odds of a vowel, with F0 and without. A missed vowel costs more than a false one. */
    private static final float VOICED_ODDS = 6;

    private static final float UNVOICED_ODDS = 1.5f;
    private static final float SUREST_ODDS = 4;
    private static final PathSearch SEARCH = new PathSearch(1, 0, 4);

    /** The harmonics say nothing of a formant under this share of F0. */
    private static final double UNDER_F0 = 0.7;

    /** How much the guess counts against the fit, whose prior it has already been. */
    private static final double GUESS_WEIGHT = 0.5;

    private final FormantGuess guess;
    private final double bandHz;

    /** These have the shape [FORMANTS][steps]. */
    private final double[][] lnHz;

    private final double[][] variances;
    private final double[][] bandwidths;
    private final boolean[][] known;

    private final TracedPoints points = new TracedPoints();
    private final ResonanceFit fit = new ResonanceFit(points);
    private final Map<Integer, PredictorPoles> predictors = new HashMap<>();

    /** Reads {@code count} steps of a sound that ends at {@code bandHz}. */
    FormantReadings(Stretch stretch, FormantGuess guess, int count, double bandHz) {
        this.guess = guess;
        this.bandHz = bandHz;
        lnHz = new double[FORMANTS][count];
        variances = new double[FORMANTS][count];
        bandwidths = new double[FORMANTS][count];
        known = new boolean[FORMANTS][count];
        boolean[] vowels = vowels(stretch, count);
        Solution before = null;
        for (int step = 0; step < count; step++) {
            for (int k = 0; k < FORMANTS; k++) {
                lnHz[k][step] = guess.lnHz(k, step);
                variances[k][step] = Math.pow(guess.error(k, step), 2);
                bandwidths[k][step] = guess.bandwidth(k, step);
                known[k][step] = guess.has(k, step) && vowels[step];
            }
            before = stretch.isVoiced(step) && vowels[step] ? measure(stretch, step, before) : null;
        }
        for (int k = 0; k < FORMANTS; k++) {
            for (int from = 0, to = 0; from < count; from = ++to) {
                while (to < count && known[k][to]) {
                    to++;
                }
                smooth(lnHz[k], variances[k], DRIFTS[k], from, to);
            }
        }
    }

    /** A formant, counted from 0, in Hz; 0 if it cannot be known. */
    float hz(int formant, int step) {
        double hz = Math.exp(lnHz[formant][step]);
        return known[formant][step] && hz < bandHz ? (float) hz : 0;
    }

    /** Its bandwidth in Hz, or 0 likewise. */
    float bandwidth(int formant, int step) {
        return hz(formant, step) > 0 ? (float) bandwidths[formant][step] : 0;
    }

    /** The steps that have formants. A path decides, so that neither a click nor a moment's doubt counts. */
    private boolean[] vowels(Stretch stretch, int count) {
        float[] scores = new float[count];
        for (int step = 0; step < count; step++) {
            float odds = guess.vowelOdds(step) + (stretch.isVoiced(step) ? VOICED_ODDS : UNVOICED_ODDS);
            scores[step] = Math.max(-SUREST_ODDS, Math.min(SUREST_ODDS, odds));
        }
        int[] path = SEARCH.best(new float[count], scores);
        boolean[] vowels = new boolean[count];
        for (int step = 0; step < count; step++) {
            vowels[step] = path[step] != PathSearch.UNVOICED;
        }
        return vowels;
    }

    private Solution measure(Stretch stretch, int step, @Nullable Solution before) {
        double ceiling = guess.ceiling(step);
        double topHz = Math.min(
                bandHz, guess.has(FORMANTS - 1, step) ? ceiling : PAST_LAST * Math.exp(lnHz[FORMANTS - 2][step]));
        stretch.load(step, fit, topHz, ceiling);
        Prior prior = Prior.around(guess, step);
        Solution solution = fit.find(prior, before);
        PredictorPoles poles =
                predictors.computeIfAbsent((int) Math.max(1, Math.round(5 * topHz / ceiling)), PredictorPoles::new);
        poles.fit(points, topHz);
        double[] parameters = fit.withBandwidths(solution, prior);
        for (int k = 0; k < FORMANTS; k++) {
            double guessed = lnHz[k][step];
            double guessedVariance = variances[k][step];
            lnHz[k][step] = solution.parameters()[k];
            variances[k][step] = solution.variances()[k];
            bandwidths[k][step] = Math.exp(parameters[VoiceModel.BANDWIDTH + k]);
            double hz = Math.exp(lnHz[k][step]);
            known[k][step] &= hz > UNDER_F0 * points.hz[0] && points.isAudibleAt(hz);
            consult(poles, points.hz[0], k, step);
            double doubt = GUESS_WEIGHT * variances[k][step];
            lnHz[k][step] += doubt / (doubt + guessedVariance) * (guessed - lnHz[k][step]);
        }
        return solution;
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
    private static void smooth(double[] values, double[] variances, double drift, int from, int to) {
        for (int i = from + 1; i < to; i++) {
            double predicted = variances[i - 1] + drift * drift;
            double gain = predicted / (predicted + variances[i]);
            values[i] = values[i - 1] + gain * (values[i] - values[i - 1]);
            variances[i] *= gain;
        }
        for (int i = to - 2; i >= from; i--) {
            values[i] += variances[i] / (variances[i] + drift * drift) * (values[i + 1] - values[i]);
        }
    }
}
