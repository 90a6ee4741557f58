package io.sonant.internal.simd.levinson;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;
import static io.sonant.internal.simd.VectorLanes.WIDTH;
import static io.sonant.internal.simd.VectorLanes.all;
import static io.sonant.internal.simd.VectorLanes.load;

import io.sonant.internal.simd.Tiles;
import jdk.incubator.vector.FloatVector;

/** {@link LevinsonPlainKernels} with the Vector API. */
final class LevinsonVectorKernels implements LevinsonKernels {
    @Override
    public void reflect(float[] a, float[] m, int k, float[] gains, float[] sums) {
        Tiles.requireRows(a, k + 1);
        Tiles.requireRows(m, k + 2);
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            FloatVector gain = load(gains, lane);
            FloatVector lowSum = all(0);
            FloatVector highSum = all(0);
            for (int step = 0; step < (k + 1) / 2 * LANES; step += LANES) {
                int i = at(0) + lane + step;
                int j = at(k) + lane - step;
                FloatVector first = load(a, i);
                FloatVector last = load(a, j);
                FloatVector low = last.fma(gain, first);
                FloatVector high = first.fma(gain, last);
                low.intoArray(a, i);
                high.intoArray(a, j);
                lowSum = low.fma(load(m, j + LANES), lowSum);
                highSum = high.fma(load(m, i + LANES), highSum);
            }
            lowSum.add(highSum).intoArray(sums, lane);
        }
    }

    @Override
    public void extend(float[] c, float[] a, float[] m, int n, float[] gains, float[] sums) {
        Tiles.requireRows(c, n + 1);
        Tiles.requireRows(a, 2 * n + 1);
        Tiles.requireRows(m, 2 * n + 2);
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            int middle = at(n) + lane;
            FloatVector gain = load(gains, lane);
            FloatVector sum = all(0);
            for (int j = 0; j <= n * LANES; j += LANES) {
                FloatVector value = load(a, middle + j).add(load(a, middle - j)).fma(gain, load(c, at(0) + lane + j));
                value.intoArray(c, at(0) + lane + j);
                sum = value.fma(load(m, middle + LANES + j).add(load(m, middle + LANES - j)), sum);
            }
            sum.intoArray(sums, lane);
        }
    }
}
