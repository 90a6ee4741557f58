package io.sonant.internal.dsp.matrix;

import io.sonant.internal.simd.matrix.MatrixKernels;
import java.util.Arrays;

/** The matrix cos(n w[j]) of a few terms n at any frequencies w, and its two products. Belongs to one thread. */
public final class CosineTable {
    private static final MatrixKernels KERNELS = MatrixKernels.BEST;

    private final int terms;
    private final double[] sums;
    private final double[] series;
    private final double[] polynomial;
    private double[] cosines = new double[0];
    private double[] values = new double[0];
    private int points;
    private int columns;

    /** For n from 0 to before {@code terms}, which is at least 2. */
    public CosineTable(int terms) {
        this.terms = terms;
        sums = new double[terms * MatrixKernels.SUMS];
        series = new double[MatrixKernels.padded(terms)];
        polynomial = new double[terms + series.length];
    }

    /** Sets the first {@code count} frequencies, in Hz. */
    public void set(double[] hz, int count, int rate) {
        points = count;
        columns = MatrixKernels.padded(count);
        if (columns > values.length) {
            values = new double[2 * columns];
            cosines = new double[2 * columns * terms];
        }
        for (int j = 0; j < count; j++) {
            values[j] = cosTurns(hz[j] / rate);
        }
        Arrays.fill(cosines, 0, 2 * columns, 1);
        System.arraycopy(values, 0, cosines, columns, count);
        KERNELS.chebyshev(cosines, terms, columns);
    }

    /** A value for each frequency: the result of {@link #power}, and the input of {@link #project}. */
    public double[] values() {
        return values;
    }

    /** values[j] = |sum over n of a[n] exp(-i n w[j])|^2, as the cosine series of the autocorrelation of a. */
    public double[] power(double[] a) {
        System.arraycopy(a, 0, polynomial, 0, terms);
        KERNELS.combineRows(polynomial, 0, 1, a, terms, series, series.length);
        for (int n = 1; n < terms; n++) {
            series[n] *= 2;
        }
        KERNELS.combineRows(cosines, 0, columns, series, terms, values, columns);
        return values;
    }

    /** result[n] = sum over j of values[j] cos(n w[j]). */
    public void project(double[] result) {
        Arrays.fill(values, points, columns, 0);
        KERNELS.weighRows(cosines, terms, values, columns, sums);
        for (int n = 0, i = 0; n < terms; n++, i += MatrixKernels.SUMS) {
            result[n] = ((sums[i] + sums[i + 1]) + (sums[i + 2] + sums[i + 3]))
                    + ((sums[i + 4] + sums[i + 5]) + (sums[i + 6] + sums[i + 7]));
        }
    }

    /** cos(2 pi turns) to 1e-15, as the sine's Taylor series, which is much faster than Math.cos. */
    private static double cosTurns(double turns) {
        double x = 2 * Math.PI * (0.25 - Math.abs(turns - Math.rint(turns)));
        double z = x * x;
        double high = 1 - z * (1.0 / 156) * (1 - z * (1.0 / 210) * (1 - z * (1.0 / 272) * (1 - z * (1.0 / 342))));
        double middle = 1 - z * (1.0 / 42) * (1 - z * (1.0 / 72) * (1 - z * (1.0 / 110) * high));
        return x * (1 - z * (1.0 / 6) * (1 - z * (1.0 / 20) * middle));
    }
}
