package io.sonant.internal.simd;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;

/** {@link ComplexKernels} in plain Java. */
final class ComplexPlainKernels implements ComplexKernels {
    @Override
    public void multiply(float[] values, float[] factors, int elements) {
        for (int j = 0; j < elements * LANES; j++) {
            int i = realIndex(j);
            float re = values[i];
            float im = values[i + LANES];
            values[i] = re * factors[i] - im * factors[i + LANES];
            values[i + LANES] = re * factors[i + LANES] + im * factors[i];
        }
    }

    @Override
    public void scale(float[] values, float[] factors, int elements) {
        for (int j = 0; j < elements * LANES; j++) {
            int i = realIndex(j);
            values[i] *= factors[at(0) + j];
            values[i + LANES] *= factors[at(0) + j];
        }
    }

    @Override
    public void spreadTurns(float[] values, int elements) {
        for (int j = 0; j < elements * LANES; j++) {
            int i = realIndex(j);
            values[i] = values[i + LANES];
            values[i + LANES] -= 0.25f;
        }
    }

    /** Where a complex tile has the real part of what a real tile has {@code j} values after its origin. */
    static int realIndex(int j) {
        return at(0) + j + (j & -LANES);
    }
}
