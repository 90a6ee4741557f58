package io.sonant.testing;

import io.sonant.internal.compute.CepstrumBatch;
import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;

/** Batches of cepstral least-squares systems, and their solutions by a dense solver in double precision. */
public final class CepstrumSystems {
    private CepstrumSystems() {}

    /** One system for each order, from random points of total weight 1. With fewer points than the order it is singular. */
    public static CepstrumBatch random(long seed, int points, float penalty, int... orders) {
        Random random = new Random(seed);
        int maxOrder = Arrays.stream(orders).max().orElse(0);
        float[] moments = new float[orders.length * (2 * maxOrder + 1)];
        float[] projections = new float[orders.length * (maxOrder + 1)];
        for (int system = 0; system < orders.length; system++) {
            double[] angles = random.doubles(points, 0, Math.PI).toArray();
            double[] values = random.doubles(points, -1, 1).toArray();
            for (int j = 0; j <= 2 * maxOrder; j++) {
                double moment = 0;
                double projection = 0;
                for (int i = 0; i < points; i++) {
                    double term = Math.cos(j * angles[i]) / points;
                    moment += term;
                    projection += term * (values[i] + 2 * Math.cos(angles[i]));
                }
                moments[system * (2 * maxOrder + 1) + j] = (float) moment;
                if (j <= maxOrder) {
                    projections[system * (maxOrder + 1) + j] = (float) projection;
                }
            }
        }
        return new CepstrumBatch(maxOrder, orders, moments, projections, penalty);
    }

    /** The order + 1 coefficients of one system. */
    public static double[] solve(CepstrumBatch batch, int system) {
        int size = batch.orders()[system] + 1;
        int m = batch.momentsAt(system);
        double[][] matrix = new double[size][size];
        double[] right = new double[size];
        for (int n = 0; n < size; n++) {
            for (int k = 0; k < size; k++) {
                matrix[n][k] = batch.moments()[m + Math.abs(n - k)];
                matrix[n][k] += k > 0 ? batch.moments()[m + n + k] : 0;
            }
            matrix[n][n] += batch.ridge(system);
            right[n] = batch.projections()[batch.cepstrumAt(system) + n];
        }
        return new LUDecomposition(new Array2DRowRealMatrix(matrix, false))
                .getSolver()
                .solve(new ArrayRealVector(right, false))
                .toArray();
    }
}
