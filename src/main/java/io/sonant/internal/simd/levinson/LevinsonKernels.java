package io.sonant.internal.simd.levinson;

import io.sonant.internal.compute.cpu.CpuCepstra;
import io.sonant.internal.simd.Simd;

/**
 * The two inner loops of {@link CpuCepstra}, on tiles with a system in each lane. Each updates a vector and, while
 * it is in registers, takes the inner product that the next step needs. {@code gains} and {@code sums} hold 16 values.
 */
public interface LevinsonKernels {
    /** The version to use. */
    LevinsonKernels BEST = Simd.choose(LevinsonKernels.class, new LevinsonPlainKernels());

    /**
     * For i = 0 to k, but for 2 i = k: a[i] += gain * the former a[k - i], and sum = the total of a[i] m[k + 1 - i].
     */
    void reflect(float[] a, float[] m, int k, float[] gains, float[] sums);

    /** For j = 0 to n: c[j] += gain (a[n + j] + a[n - j]), and sum = the total of c[j] (m[n + 1 - j] + m[n + 1 + j]). */
    void extend(float[] c, float[] a, float[] m, int n, float[] gains, float[] sums);
}
