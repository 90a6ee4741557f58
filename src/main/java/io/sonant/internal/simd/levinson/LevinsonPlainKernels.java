package io.sonant.internal.simd.levinson;

import static io.sonant.internal.simd.Simd.fma;
import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;

/** {@link LevinsonKernels} in plain Java. */
public final class LevinsonPlainKernels implements LevinsonKernels {
    @Override
    public void reflect(float[] a, float[] m, int k, float[] gains, float[] sums) {
        for (int lane = 0; lane < LANES; lane++) {
            float lowSum = 0;
            float highSum = 0;
            for (int i = at(0) + lane, j = at(k) + lane; i < j; i += LANES, j -= LANES) {
                float low = fma(a[j], gains[lane], a[i]);
                float high = fma(a[i], gains[lane], a[j]);
                a[i] = low;
                a[j] = high;
                lowSum = fma(low, m[j + LANES], lowSum);
                highSum = fma(high, m[i + LANES], highSum);
            }
            sums[lane] = lowSum + highSum;
        }
    }

    @Override
    public void extend(float[] c, float[] a, float[] m, int n, float[] gains, float[] sums) {
        for (int lane = 0; lane < LANES; lane++) {
            int middle = at(n) + lane;
            float sum = 0;
            for (int j = 0; j <= n * LANES; j += LANES) {
                float value = fma(a[middle + j] + a[middle - j], gains[lane], c[at(0) + lane + j]);
                c[at(0) + lane + j] = value;
                sum = fma(value, m[middle + LANES + j] + m[middle + LANES - j], sum);
            }
            sums[lane] = sum;
        }
    }
}
