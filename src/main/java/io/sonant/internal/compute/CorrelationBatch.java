package io.sonant.internal.compute;

/**
 * Steps for the F0 tracker's normalised correlation. For every lag t from 1 to {@code lags}, with n running over every
 * second sample, and w a window that is centred on the step and lasts three steps, or t samples if that is longer:
 *
 * <pre>r(t) = sum w x(n - t/2) x(n + t/2) / sqrt(sum w x(n - t/2)^2 * sum w x(n + t/2)^2)</pre>
 *
 * @param samples x, with nothing above a quarter of its rate; it reaches well beyond the steps on both sides
 * @param start the index of the first step's first sample
 * @param hop the samples in a step, a multiple of 6
 * @param steps the number of steps
 * @param lags the longest lag
 */
@SuppressWarnings("ArrayRecordComponent")
public record CorrelationBatch(float[] samples, int start, int hop, int steps, int lags) {
    /** Takes the results a few steps at a time, in order. */
    @FunctionalInterface
    public interface Sink {
        /** {@code correlations[t][i]} is r(t) at step {@code first + i}, for i under count, during this call only. */
        void accept(int first, int count, float[][] correlations);
    }
}
