package io.sonant.internal.phonetics.report;

/**
 * A measure of how much the periods, or their amplitudes, differ from their neighbours. It is the mean of one term for
 * each run of so many that follow each other, mostly over the mean of the values.
 */
enum Perturbation {
    JITTER_LOCAL(2),
    JITTER_RAP(3),
    JITTER_PPQ5(5),
    SHIMMER_LOCAL(2),
    SHIMMER_DB(2),
    SHIMMER_APQ3(3),
    SHIMMER_APQ5(5),
    SHIMMER_APQ11(11);

    /** The values in a run. */
    final int points;

    Perturbation(int points) {
        this.points = points;
    }

    boolean isOfPeriods() {
        return ordinal() < SHIMMER_LOCAL.ordinal();
    }

    /** For the run from {@code first}: the difference of two, or that of the middle one from the mean of all. */
    double term(double[] values, int first) {
        if (this == SHIMMER_DB) {
            return Math.abs(20 * Math.log10(values[first] / values[first + 1]));
        }
        if (points == 2) {
            return Math.abs(values[first] - values[first + 1]);
        }
        double sum = 0;
        for (int i = first; i < first + points; i++) {
            sum += values[i];
        }
        return Math.abs(values[first + points / 2] - sum / points);
    }
}
