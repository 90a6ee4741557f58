package io.sonant.internal.envelope.allpole;

import io.sonant.internal.dsp.matrix.ToeplitzMatrix;
import java.util.Arrays;

/**
 * Discrete all-pole modelling (El-Jaroudi and Makhoul): the envelope 1 / |A(w)| with the least Itakura-Saito distance
 * from a set of components, mean(q - ln q - 1) with q = amplitude^2 |A(w)|^2. Unlike linear prediction, it does not pull
 * the formants towards the harmonics. With R and S the Toeplitz matrices of the autocorrelations that the components and
 * the model have at the components' frequencies, it starts from linear prediction and repeats
 *
 * <pre>
 * a += step * R^-1 (S - R) a
 * </pre>
 *
 * <p>{@link SpectralPoints} adds guard points, whose weight follows how well the model fits. The usual order is rate / 1000 + 2. An instance holds its scratch memory, so it belongs to one thread.
 */
public final class DiscreteAllPole {
    private static final int MAX_ITERATIONS = 30;
    private static final double FIRST_STEP = 0.8;

    /** The fit ends when a step would change A by less than this in mean square, as the components weigh it. */
    private static final double TOLERANCE = 2e-5;

    /** Enough to keep sharp, false peaks out of real voices, which are not quite all-pole. */
    private static final double FIRST_GUARD_WEIGHT = 0.15;

    /** Components that the model meets to 1 dB or so are trusted to show a peak between them, and fitted again. */
    private static final double GUARD_WEIGHT_PER_MISFIT = 0.4;

    private static final double LEAST_GUARD_WEIGHT = 0.003;

    /** The best fit to a few points can have a pole on the unit circle, and so a peak without limit. */
    private static final double ADDED_BANDWIDTH_HZ = 10;

    /** 240 dB under full scale: the envelope of silence. */
    private static final double LEAST_AMPLITUDE = 1e-12;

    private final int rate;
    private final int terms;
    private final SpectralPoints points;
    private final ToeplitzMatrix measuredMatrix;
    private final ToeplitzMatrix difference;
    private final double[] measured;
    private final double[] modelled;
    private final double[] polynomial;
    private final double[] gradient;
    private final double[] direction;

    /** Fits with {@code order} poles, at least 1. */
    public DiscreteAllPole(int rate, int order) {
        this.rate = rate;
        terms = order + 1;
        points = new SpectralPoints(rate, terms);
        measuredMatrix = new ToeplitzMatrix(terms);
        measured = new double[terms];
        modelled = new double[terms];
        difference = new ToeplitzMatrix(terms);
        polynomial = new double[terms];
        gradient = new double[terms];
        direction = new double[terms];
    }

    /** A pair of poles for each kHz, and one for the source. */
    public static int usualOrder(int rate) {
        return rate / 1000 + 2;
    }

    /**
     * Fits the first {@code count} components. The envelope is in the unit of their amplitudes, and always finite.
     *
     * @param hz ascending, from 0 to half the rate; the envelope stays level before the first and after the last
     * @param amplitudes linear, finite and not negative
     */
    public AllPoleEnvelope fit(double[] hz, double[] amplitudes, int count) {
        double largest = LEAST_AMPLITUDE;
        for (int i = 0; i < count; i++) {
            largest = amplitudes[i] > largest ? amplitudes[i] : largest;
        }
        points.set(hz, amplitudes, count, largest);
        weighGuards(FIRST_GUARD_WEIGHT);
        predictLinearly();
        double[] best = descend();
        double guardWeight = LEAST_GUARD_WEIGHT + GUARD_WEIGHT_PER_MISFIT * points.misfit();
        if (guardWeight < FIRST_GUARD_WEIGHT / 2) {
            weighGuards(guardWeight);
            best = descend();
        }
        double damping = Math.exp(-Math.PI * ADDED_BANDWIDTH_HZ / rate);
        double factor = 1 / largest;
        for (int n = 0; n < terms; n++) {
            best[n] *= factor;
            factor *= damping;
        }
        return new AllPoleEnvelope(rate, best);
    }

    private void weighGuards(double weight) {
        points.weighGuards(weight);
        points.autocorrelation(measured);
        for (int n = 0; n < terms; n++) {
            measuredMatrix.set(n, measured[n]);
        }
        measuredMatrix.factor();
    }

    /** The first column of R^-1 is the linear predictor over its error. */
    private void predictLinearly() {
        Arrays.fill(gradient, 0);
        gradient[0] = 1;
        measuredMatrix.solve(gradient, polynomial);
        double scale = 1 / Math.sqrt(polynomial[0]);
        for (int n = 0; n < terms; n++) {
            polynomial[n] *= scale;
        }
    }

    /** Iterates from the polynomial, and returns the one nearest to the optimum. A step that overshoots is halved. */
    private double[] descend() {
        double[] best = new double[terms];
        best[0] = 1;
        double least = Double.POSITIVE_INFINITY;
        double step = FIRST_STEP;
        for (int iteration = 0; iteration < MAX_ITERATIONS && least > TOLERANCE; iteration++) {
            double remaining = findDirection();
            if (remaining < least) {
                least = remaining;
                System.arraycopy(polynomial, 0, best, 0, terms);
            } else if (!(remaining < 2 * least)) {
                step /= 2;
                System.arraycopy(best, 0, polynomial, 0, terms);
                findDirection();
            }
            for (int n = 0; n < terms; n++) {
                polynomial[n] += step * direction[n];
            }
        }
        return best;
    }

    /** Sets the direction to R^-1 (S - R) a, and returns its squared length under R. */
    private double findDirection() {
        points.autocorrelationOfModel(polynomial, modelled);
        for (int n = 0; n < terms; n++) {
            difference.set(n, modelled[n] - measured[n]);
        }
        difference.multiply(polynomial, gradient);
        measuredMatrix.solve(gradient, direction);
        double length = 0;
        for (int n = 0; n < terms; n++) {
            length += gradient[n] * direction[n];
        }
        return Math.abs(length);
    }
}
