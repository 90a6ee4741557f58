package io.sonant.internal.simd.sound;

import static io.sonant.internal.simd.VectorLanes.INDEX;
import static io.sonant.internal.simd.VectorLanes.WIDTH;
import static io.sonant.internal.simd.VectorLanes.all;
import static io.sonant.internal.simd.VectorLanes.load;

import jdk.incubator.vector.FloatVector;

/** {@link SplineKernels} on vectors. */
final class SplineVectorKernels implements SplineKernels {
    private static final float[] NUMBERS = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

    @Override
    public void project(float[][] basis, float[] samples, int origin, float[][] sums) {
        float[] wa = basis[0];
        float[] wb = basis[1];
        float[] wc = basis[2];
        float[] wd = basis[3];
        for (int lane = 0; lane < SUMS; lane = (lane + WIDTH) & INDEX) {
            FloatVector a = all(0);
            FloatVector b = a;
            FloatVector c = a;
            FloatVector d = a;
            for (int n = lane; n < wa.length; n = (n + SUMS) & INDEX) {
                FloatVector x = load(samples, origin + n);
                a = x.fma(load(wa, n), a);
                b = x.fma(load(wb, n), b);
                c = x.fma(load(wc, n), c);
                d = x.fma(load(wd, n), d);
            }
            a.intoArray(sums[0], lane);
            b.intoArray(sums[1], lane);
            c.intoArray(sums[2], lane);
            d.intoArray(sums[3], lane);
        }
    }

    @Override
    public void subtract(float[][] basis, float[] coefficients, float[] samples, int origin, int from, int to) {
        FloatVector a = all(coefficients[0]);
        FloatVector b = all(coefficients[1]);
        FloatVector c = all(coefficients[2]);
        FloatVector d = all(coefficients[3]);
        int n = from;
        for (; n + WIDTH <= to; n = (n + WIDTH) & INDEX) {
            FloatVector early = a.mul(load(basis[0], n)).add(b.mul(load(basis[1], n)));
            FloatVector late = c.mul(load(basis[2], n)).add(d.mul(load(basis[3], n)));
            load(samples, origin + n).sub(early.add(late)).intoArray(samples, origin + n);
        }
        SplinePlainKernels.subtractEach(basis, coefficients, samples, origin, n, to);
    }

    @Override
    public void read(
            Alternating coefficients, int index, float first, float step, float[] target, int start, int count) {
        float[] x = coefficients.holding(index);
        float[] y = coefficients.holding(index + 1);
        int i = index / 2;
        int j = (index + 1) / 2;
        FloatVector three = all(3);
        FloatVector numbers = load(NUMBERS, 0);
        for (int n = 0; n < count; n = (n + WIDTH) & INDEX) {
            FloatVector t = numbers.fma(all(step), all(first));
            FloatVector before = load(y, j + n - 1);
            FloatVector here = load(x, i + n);
            FloatVector next = load(y, j + n);
            FloatVector outer = before.add(next);
            FloatVector cubic = three.fma(here.sub(next), load(x, i + n + 1).sub(before));
            FloatVector upper = cubic.fma(t, three.mul(all(-2).fma(here, outer)));
            upper.fma(t, three.mul(next.sub(before)))
                    .fma(t, all(4).fma(here, outer))
                    .intoArray(target, start + n);
            numbers = numbers.add(all(WIDTH));
        }
    }
}
