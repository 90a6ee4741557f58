package io.sonant.internal.simd.sound;

import static io.sonant.internal.simd.VectorLanes.WIDTH;
import static io.sonant.internal.simd.VectorLanes.all;
import static io.sonant.internal.simd.VectorLanes.load;

import jdk.incubator.vector.FloatVector;

/** {@link SplineKernels} on vectors. */
final class VectorSplineKernels implements SplineKernels {
    @Override
    public void subtract(float[][] basis, float[] coefficients, float[] samples, int origin, int from, int to) {
        FloatVector a = all(coefficients[0]);
        FloatVector b = all(coefficients[1]);
        FloatVector c = all(coefficients[2]);
        FloatVector d = all(coefficients[3]);
        int n = from;
        for (; n + WIDTH <= to; n += WIDTH) {
            FloatVector early = a.mul(load(basis[0], n)).add(b.mul(load(basis[1], n)));
            FloatVector late = c.mul(load(basis[2], n)).add(d.mul(load(basis[3], n)));
            load(samples, origin + n).sub(early.add(late)).intoArray(samples, origin + n);
        }
        PlainSplineKernels.subtractEach(basis, coefficients, samples, origin, n, to);
    }
}
