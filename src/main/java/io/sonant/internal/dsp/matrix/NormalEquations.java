package io.sonant.internal.dsp.matrix;

import io.sonant.internal.simd.matrix.MatrixKernels;

/**
 * Weighted linear least squares in a few unknowns: the x that minimises sum weight (row . x - target)^2, through the
 * normal equations and Cholesky's factors. Belongs to one thread.
 */
public final class NormalEquations {
    private final int unknowns;
    private final int stride;
    private final double[] rows;
    private final double[] weights;
    private final double[] weighted;

    /** [unknowns][unknowns + 1]: the normal matrix, and its right-hand side as the last column. */
    private final double[][] normal;

    private final double[][] factor;
    private final double[] reciprocals;
    private final double[] work;

    /** For up to {@code maxRows} rows. */
    public NormalEquations(int unknowns, int maxRows) {
        this.unknowns = unknowns;
        stride = MatrixKernels.padded(unknowns + 1);
        rows = new double[maxRows * stride];
        weights = new double[maxRows];
        weighted = new double[maxRows];
        normal = new double[unknowns][stride];
        factor = new double[unknowns][unknowns];
        reciprocals = new double[unknowns];
        work = new double[stride];
    }

    /** Sets a row's factor of one unknown. */
    public void set(int row, int unknown, double value) {
        rows[row * stride + unknown] = value;
    }

    /** Sets what a row should come to, and its weight. */
    public void setTarget(int row, double target, double weight) {
        rows[row * stride + unknowns] = target;
        weights[row] = weight;
    }

    /** Lets the rows from {@code from} to before {@code to} share a free constant, by taking their mean from them. */
    public void center(int from, int to) {
        double total = 0;
        for (int row = from; row < to; row++) {
            weighted[row - from] = weights[row];
            total += weights[row];
        }
        MatrixKernels.BEST.combineRows(rows, from * stride, stride, weighted, to - from, work, stride);
        for (int column = 0; column <= unknowns; column++) {
            double mean = work[column] / total;
            for (int row = from; row < to; row++) {
                rows[row * stride + column] -= mean;
            }
        }
    }

    /** Forms the equations of the first {@code count} rows. */
    public void form(int count) {
        for (int unknown = 0; unknown < unknowns; unknown++) {
            for (int row = 0; row < count; row++) {
                weighted[row] = weights[row] * rows[row * stride + unknown];
            }
            MatrixKernels.BEST.combineRows(rows, 0, stride, weighted, count, normal[unknown], stride);
        }
    }

    /** Adds the row x[unknown] = target to the equations that were formed. */
    public void pull(int unknown, double target, double weight) {
        normal[unknown][unknown] += weight;
        normal[unknown][unknowns] += weight * target;
    }

    /** Solves the equations with their diagonal raised by the share {@code damping}. They must be positive definite. */
    public void solve(double damping, double[] x) {
        for (int i = 0; i < unknowns; i++) {
            double[] row = factor[i];
            for (int j = 0; j < i; j++) {
                row[j] = (normal[i][j] - dot(row, factor[j], j)) * reciprocals[j];
            }
            reciprocals[i] = 1 / Math.sqrt(normal[i][i] * (1 + damping) - dot(row, row, i));
            x[i] = (normal[i][unknowns] - dot(row, x, i)) * reciprocals[i];
        }
        for (int i = unknowns - 1; i >= 0; i--) {
            x[i] *= reciprocals[i];
            for (int j = 0; j < i; j++) {
                x[j] -= factor[i][j] * x[i];
            }
        }
    }

    /** By how much the weighted sum of squares falls at an undamped solution x. */
    public double gain(double[] x) {
        double sum = 0;
        for (int i = 0; i < unknowns; i++) {
            sum += x[i] * normal[i][unknowns];
        }
        return sum;
    }

    /** An unknown's variance in the last solution, if the weights are the rows' reciprocal variances. */
    public double variance(int unknown) {
        for (int i = 0; i < unknowns; i++) {
            work[i] = i < unknown ? 0 : ((i == unknown ? 1 : 0) - dot(factor[i], work, i)) * reciprocals[i];
        }
        return dot(work, work, unknowns);
    }

    private static double dot(double[] a, double[] b, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
