package io.sonant.internal.phonetics.formants;

import static io.sonant.internal.phonetics.formants.VoiceModel.BANDWIDTH;
import static io.sonant.internal.phonetics.formants.VoiceModel.PARAMETERS;

import io.sonant.internal.dsp.matrix.NormalEquations;
import io.sonant.internal.envelope.peaks.HarmonicPeaks;
import io.sonant.internal.envelope.peaks.InstantRange;
import org.jspecify.annotations.Nullable;

/**
 * Fits the {@link VoiceModel} to {@link TracedPoints} by Levenberg and Marquardt's method. With r the points' distances
 * from the model in ln power, and N the sum of their weights, it minimises
 *
 * <pre>
 * trust N ln(least + sum weight loss(r) / N) + sum ((parameter - usual) / spread)^2
 * </pre>
 *
 * That is the most probable model when the size of the errors is unknown: the better the points fit, the less the usual
 * values count. The loss is r^2 for a small r and grows only linearly for a large one, such as a nasal's zero leaves.
 * Each group of points has its own gain, since a voice's level wavers with its vibrato. Belongs to one thread.
 */
final class ResonanceFit {
    /** What a unit of weight is worth against the prior. */
    private static final double TRUST = 1.2;

    /** As ln power squared, 0.25 dB: no fit is believed to be better. */
    private static final double LEAST_VARIANCE = 0.003;

    /** Where the loss turns linear, in ln power, above the model and under it. */
    private static final double KNEE_ABOVE = 2;

    private static final double KNEE_UNDER = 1;

    /** A floor that started under every point would never rise. */
    private static final double FIRST_FLOOR = -10;

    private static final int BANDWIDTH_STEPS = 2;
    private static final int MAX_STEPS = 20;

    /** A fit ends when a step promises to lower the cost by less. */
    private static final double TOLERANCE = 0.3;

    /** The most that a step moves a resonance, as ln Hz. */
    private static final double MAX_MOVE = 0.2;

    private final TracedPoints points;

    private final VoiceModel model;
    private final NormalEquations equations = new NormalEquations(PARAMETERS, TracedPoints.CAPACITY);
    private final double[] residuals = new double[TracedPoints.CAPACITY];
    private final double[] weights = new double[TracedPoints.CAPACITY];
    private final double[] step = new double[PARAMETERS];
    private double variance;

    /**
     * A local optimum.
     *
     * @param parameters those of the {@link VoiceModel}, with the resonances ascending
     * @param cost the minimised sum
     * @param variances of ln F1 to ln F4
     */
    @SuppressWarnings("ArrayRecordComponent") // Never changed.
    record Solution(double[] parameters, double cost, double[] variances) {}

    /** Fits whatever is put into {@code points}. */
    ResonanceFit(TracedPoints points) {
        this.points = points;
        model = new VoiceModel(points);
    }

    /** Takes the points of a span of voiced instants, up to a frequency that is the ceiling or lower. */
    void moveTo(HarmonicPeaks peaks, InstantRange span, double topHz, double ceiling) {
        points.gather(peaks, span, topHz);
        model.prepare(ceiling);
    }

    /** The optimum that is reached from the usual resonances, or from the step before if that is a better start. */
    Solution find(Prior prior, @Nullable Solution before) {
        double[] start = before != null ? before.parameters().clone() : new double[PARAMETERS];
        for (int k = 0; k < (before != null ? BANDWIDTH : PARAMETERS); k++) {
            start[k] = k == VoiceModel.FLOOR ? FIRST_FLOOR : prior.usual(k);
        }
        boolean goesOn = before != null && cost(before.parameters(), prior) < cost(start, prior);
        return descend(before != null && goesOn ? before.parameters() : start, prior, MAX_STEPS);
    }

    /** The parameters of a solution, with its bandwidths fitted again to their true size. */
    double[] withBandwidths(Solution solution, Prior search) {
        return descend(solution.parameters(), search.forBandwidths(solution.parameters()), BANDWIDTH_STEPS)
                .parameters();
    }

    private Solution descend(double[] start, Prior prior, int steps) {
        double[] parameters = start.clone();
        double[] trial = new double[PARAMETERS];
        double cost = cost(parameters, prior);
        double damping = 0.01;
        linearise(parameters, prior);
        for (int i = 0; i < steps; i++) {
            equations.solve(damping, step);
            if (equations.gain(step) < TOLERANCE) {
                break;
            }
            advance(parameters, trial, prior);
            double next = cost(trial, prior);
            if (next < cost) {
                cost = next;
                System.arraycopy(trial, 0, parameters, 0, PARAMETERS);
                damping /= 4;
                linearise(parameters, prior);
            } else {
                damping = Math.max(0.1, 8 * damping);
            }
        }
        equations.solve(0, step);
        double[] variances = new double[FormantTracks.FORMANTS];
        for (int i = 0; i < variances.length; i++) {
            variances[i] = equations.variance(i);
        }
        return new Solution(parameters, cost, variances);
    }

    /** Takes the step, but no further than the linear model can hold, and keeps the resonances in order. */
    private void advance(double[] from, double[] to, Prior prior) {
        for (int k = 0; k < PARAMETERS; k++) {
            double limit = k < BANDWIDTH ? MAX_MOVE : Math.max(1, 2 * prior.spread(k));
            to[k] = from[k] + Math.max(-limit, Math.min(limit, step[k]));
        }
        for (int i = 1; i < VoiceModel.RESONANCES; i++) {
            for (int k = i; k > 0 && to[k] < to[k - 1]; k--) {
                swap(to, k);
                if (k < VoiceModel.RESONANCES - 1) {
                    swap(to, BANDWIDTH + k);
                }
            }
        }
    }

    private static void swap(double[] values, int upper) {
        double value = values[upper];
        values[upper] = values[upper - 1];
        values[upper - 1] = value;
    }

    /** Also leaves the residuals, their weights under the loss, and their variance. */
    private double cost(double[] parameters, Prior prior) {
        float[] lnPower = model.evaluate(parameters);
        double losses = 0;
        double total = 0;
        for (int group = 0; group < points.groups; group++) {
            int from = points.starts[group];
            int to = points.starts[group + 1];
            for (int j = from; j < to; j++) {
                residuals[j] = points.heights[j] - lnPower[j];
                total += points.weights[j];
            }
            removeGain(from, to, points.weights);
            weigh(from, to);
            removeGain(from, to, weights);
            losses += weigh(from, to);
        }
        variance = LEAST_VARIANCE + losses / total;
        double cost = TRUST * total * Math.log(variance);
        for (int k = 0; k < PARAMETERS; k++) {
            double deviations = (parameters[k] - prior.usual(k)) / prior.spread(k);
            cost += deviations * deviations;
        }
        return cost;
    }

    private void removeGain(int from, int to, double[] by) {
        double sum = 0;
        double total = 0;
        for (int j = from; j < to; j++) {
            sum += by[j] * residuals[j];
            total += by[j];
        }
        double gain = sum / total;
        for (int j = from; j < to; j++) {
            residuals[j] -= gain;
        }
    }

    /** Sets the weights with which least squares has the loss's gradient, and returns the weighted loss. */
    private double weigh(int from, int to) {
        double sum = 0;
        for (int j = from; j < to; j++) {
            double square = residuals[j] * residuals[j];
            double root = Math.sqrt(
                    1 + square * (residuals[j] > 0 ? 1 / (KNEE_ABOVE * KNEE_ABOVE) : 1 / (KNEE_UNDER * KNEE_UNDER)));
            weights[j] = points.weights[j] / root;
            sum += points.weights[j] * 2 * square / (1 + root);
        }
        return sum;
    }

    /** Forms the equations of a step from the parameters whose cost was last taken. */
    private void linearise(double[] parameters, Prior prior) {
        model.differentiate(equations);
        double precision = TRUST / variance;
        for (int j = 0; j < points.count(); j++) {
            equations.setTarget(j, residuals[j], precision * weights[j]);
        }
        for (int group = 0; group < points.groups; group++) {
            equations.center(points.starts[group], points.starts[group + 1]);
        }
        equations.form(points.count());
        for (int k = 0; k < PARAMETERS; k++) {
            equations.pull(k, prior.usual(k) - parameters[k], 1 / (prior.spread(k) * prior.spread(k)));
        }
    }
}
