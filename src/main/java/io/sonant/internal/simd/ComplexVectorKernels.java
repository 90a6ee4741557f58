package io.sonant.internal.simd;

import static io.sonant.internal.simd.ComplexPlainKernels.realIndex;
import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;
import static io.sonant.internal.simd.VectorLanes.WIDTH;
import static io.sonant.internal.simd.VectorLanes.all;
import static io.sonant.internal.simd.VectorLanes.load;

import jdk.incubator.vector.FloatVector;

/** {@link ComplexPlainKernels} with the Vector API. C2 does not vectorise loops over alternating rows by itself. */
final class ComplexVectorKernels implements ComplexKernels {
    @Override
    public void multiply(float[] values, float[] factors, int elements) {
        Tiles.requireRows(values, 2 * elements);
        Tiles.requireRows(factors, 2 * elements);
        for (int j = 0; j < elements * LANES; j += WIDTH) {
            int i = realIndex(j);
            FloatVector re = load(values, i);
            FloatVector im = load(values, i + LANES);
            FloatVector factorRe = load(factors, i);
            FloatVector factorIm = load(factors, i + LANES);
            re.mul(factorRe).sub(im.mul(factorIm)).intoArray(values, i);
            re.mul(factorIm).add(im.mul(factorRe)).intoArray(values, i + LANES);
        }
    }

    @Override
    public void scale(float[] values, float[] factors, int elements) {
        Tiles.requireRows(values, 2 * elements);
        Tiles.requireRows(factors, elements);
        for (int j = 0; j < elements * LANES; j += WIDTH) {
            int i = realIndex(j);
            FloatVector factor = load(factors, at(0) + j);
            load(values, i).mul(factor).intoArray(values, i);
            load(values, i + LANES).mul(factor).intoArray(values, i + LANES);
        }
    }

    @Override
    public void spreadTurns(float[] values, int elements) {
        Tiles.requireRows(values, 2 * elements);
        for (int j = 0; j < elements * LANES; j += WIDTH) {
            int i = realIndex(j);
            FloatVector turns = load(values, i + LANES);
            turns.intoArray(values, i);
            turns.sub(all(0.25f)).intoArray(values, i + LANES);
        }
    }
}
