package io.sonant.bench;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** The two measures of Degottex, Ardaillon and Roebel for one estimator, coefficient by coefficient, over many notes. */
final class CepstralScore {
    private final int order;
    private final SummaryStatistics[] errors;
    private final SummaryStatistics[] estimates;
    private final SummaryStatistics[] references;

    CepstralScore(int order) {
        this.order = order;
        errors = statistics(order);
        estimates = statistics(order);
        references = statistics(order);
    }

    /** Adds one note: its true cepstrum, and the estimates of shape [frames][order + 1]. */
    void add(float[] reference, float[] cepstra) {
        int frames = cepstra.length / (order + 1);
        for (int n = 0; n <= order; n++) {
            double sum = 0;
            for (int frame = 0; frame < frames; frame++) {
                sum += cepstra[frame * (order + 1) + n];
                errors[n].addValue(Math.abs(cepstra[frame * (order + 1) + n] - reference[n]));
            }
            estimates[n].addValue(sum / frames);
            references[n].addValue(reference[n]);
        }
    }

    /** The mean absolute error of coefficient n, in thousandths. */
    double error(int n) {
        return 1000 * errors[n].getMean();
    }

    /** The spread of coefficient n across the notes, over its true spread. Under 1, the envelopes are flattened. */
    double varianceRatio(int n) {
        return estimates[n].getStandardDeviation() / references[n].getStandardDeviation();
    }

    /** The mean of a measure over the coefficients {@code from} to {@code to}. */
    static double mean(IntToDoubleFunction measure, int from, int to) {
        return IntStream.rangeClosed(from, to).mapToDouble(measure).average().orElseThrow();
    }

    private static SummaryStatistics[] statistics(int order) {
        return IntStream.rangeClosed(0, order)
                .mapToObj(n -> new SummaryStatistics())
                .toArray(SummaryStatistics[]::new);
    }
}
