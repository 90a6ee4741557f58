package io.sonant.internal.compute.cpu;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;

import io.sonant.internal.compute.CepstrumBatch;
import io.sonant.internal.simd.Tiles;
import io.sonant.internal.simd.levinson.LevinsonKernels;
import java.util.Arrays;

/**
 * Solves a {@link CepstrumBatch} in 5 P^2 multiplications a system, where Cholesky takes P^3 / 6.
 *
 * <p>With the cepstrum mirrored, c[-n] = c[n], the equations are symmetric Toeplitz of size 2 P + 1. Durbin's recursion
 * gives the predictor a of each size, for which T a = (error, 0, ..., 0). So a plus its mirror image changes only the
 * outermost two equations, and a multiple of it takes the solution from order n - 1 to order n. Sixteen systems of
 * similar order run at once, one in each lane, and each stops at its own order.
 */
public final class CpuCepstra {
    private static final LevinsonKernels KERNELS = LevinsonKernels.BEST;

    private final CepstrumBatch batch;
    private final float[] moments;
    private final float[] projections;
    private final float[] predictor;
    private final float[] cepstrum;
    private final int[] orders = new int[LANES];
    private final float[] errors = new float[LANES];
    private final float[] gains = new float[LANES];
    private final float[] predictorSums = new float[LANES];
    private final float[] cepstrumSums = new float[LANES];

    private CpuCepstra(CepstrumBatch batch) {
        this.batch = batch;
        moments = Tiles.allocate(2 * batch.maxOrder() + 2);
        projections = Tiles.allocate(batch.maxOrder() + 1);
        predictor = Tiles.allocate(2 * batch.maxOrder() + 1);
        cepstrum = Tiles.allocate(batch.maxOrder() + 1);
    }

    /** The cepstra, of shape [systems][maxOrder + 1]. A system's bits do not depend on the rest of the batch. */
    public static float[] solve(CepstrumBatch batch) {
        long[] byOrder = new long[batch.systems()];
        for (int system = 0; system < byOrder.length; system++) {
            byOrder[system] = (long) batch.orders()[system] << Integer.SIZE | system;
        }
        Arrays.sort(byOrder);
        float[] result = new float[batch.projections().length];
        CpuCepstra solver = new CpuCepstra(batch);
        for (int end = byOrder.length; end > 0; end -= LANES) {
            int first = Math.max(0, end - LANES);
            solver.clear();
            for (int i = first; i < end; i++) {
                solver.load((int) byOrder[i], i - first);
            }
            solver.recurse(solver.orders[end - first - 1]);
            for (int i = first; i < end; i++) {
                solver.store((int) byOrder[i], i - first, result);
            }
        }
        return result;
    }

    private void clear() {
        Arrays.fill(moments, 0);
        Arrays.fill(predictor, 0);
        Arrays.fill(cepstrum, 0);
        Arrays.fill(orders, 0);
    }

    /** Puts a system in a lane, solved to order 0. */
    private void load(int system, int lane) {
        orders[lane] = batch.orders()[system];
        Tiles.putLane(batch.moments(), batch.momentsAt(system), 2 * orders[lane] + 1, moments, lane);
        Tiles.putLane(batch.projections(), batch.cepstrumAt(system), orders[lane] + 1, projections, lane);
        int first = at(0) + lane;
        errors[lane] = moments[first] + batch.ridge(system);
        predictor[first] = 1;
        cepstrum[first] = projections[first] / errors[lane];
        predictorSums[lane] = moments[at(1) + lane];
        cepstrumSums[lane] = 2 * cepstrum[first] * moments[at(1) + lane];
    }

    private void recurse(int order) {
        for (int n = 1; n <= order; n++) {
            growPredictor(2 * n - 1);
            growPredictor(2 * n);
            growCepstrum(n);
        }
    }

    private void growPredictor(int k) {
        for (int lane = 0; lane < LANES; lane++) {
            float gain = k <= 2 * orders[lane] ? -predictorSums[lane] / errors[lane] : 0;
            gains[lane] = gain;
            errors[lane] *= 1 - gain * gain;
        }
        KERNELS.reflect(predictor, moments, k, gains, predictorSums);
        if (k % 2 == 0) {
            for (int lane = 0, middle = at(k / 2); lane < LANES; lane++, middle++) {
                predictor[middle] *= 1 + gains[lane];
                predictorSums[lane] += predictor[middle] * moments[middle + LANES];
            }
        }
    }

    private void growCepstrum(int n) {
        for (int lane = 0; lane < LANES; lane++) {
            // The kernel's sum counts c[0] on both sides of the mirror.
            float reached = cepstrumSums[lane] - cepstrum[at(0) + lane] * moments[at(n) + lane];
            gains[lane] = n <= orders[lane] ? (projections[at(n) + lane] - reached) / errors[lane] : 0;
        }
        KERNELS.extend(cepstrum, predictor, moments, n, gains, cepstrumSums);
    }

    private void store(int system, int lane, float[] result) {
        Tiles.getLane(cepstrum, lane, orders[lane] + 1, result, batch.cepstrumAt(system));
        batch.mendIfFailed(system, result);
    }
}
