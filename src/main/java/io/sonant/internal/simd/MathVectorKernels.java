package io.sonant.internal.simd;

import static io.sonant.internal.simd.MathPlainKernels.EXP_LIMIT;
import static io.sonant.internal.simd.MathPlainKernels.LN_2;
import static io.sonant.internal.simd.MathPlainKernels.LN_2_HIGH;
import static io.sonant.internal.simd.MathPlainKernels.LN_2_LOW;
import static io.sonant.internal.simd.MathPlainKernels.LOG2_E;
import static io.sonant.internal.simd.MathPlainKernels.MANTISSA_BITS;
import static io.sonant.internal.simd.MathPlainKernels.ROUNDER;
import static io.sonant.internal.simd.MathPlainKernels.ROUNDER_BITS;
import static io.sonant.internal.simd.MathPlainKernels.SQRT_HALF_BITS;
import static io.sonant.internal.simd.MathPlainKernels.TWO_PI;
import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;
import static io.sonant.internal.simd.VectorLanes.INDEX;
import static io.sonant.internal.simd.VectorLanes.WIDTH;
import static io.sonant.internal.simd.VectorLanes.all;
import static io.sonant.internal.simd.VectorLanes.load;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/** {@link MathPlainKernels} with the Vector API. Its own LOG and EXP are not used: their bits depend on the JIT tier. */
final class MathVectorKernels implements MathKernels {
    @Override
    public void log(float[] values, int rows, float floor, float[] result) {
        for (int i = at(0), end = end(rows, values, result); i < end; i = (i + WIDTH) & INDEX) {
            IntVector bits = load(values, i).reinterpretAsInts().max(Float.floatToRawIntBits(floor));
            IntVector exponent = bits.sub(SQRT_HALF_BITS).lanewise(VectorOperators.ASHR, MANTISSA_BITS);
            FloatVector mantissa = bits.sub(exponent.lanewise(VectorOperators.LSHL, MANTISSA_BITS))
                    .reinterpretAsFloats();
            FloatVector s = mantissa.sub(all(1)).div(mantissa.add(all(1)));
            FloatVector z = s.mul(s);
            FloatVector series =
                    z.fma(all(2f / 7), all(2f / 5)).fma(z, all(2f / 3)).fma(z, all(2));
            FloatVector whole = exponent.add(ROUNDER_BITS).reinterpretAsFloats().sub(all(ROUNDER));
            whole.fma(all(LN_2), s.mul(series)).intoArray(result, i);
        }
    }

    @Override
    public void exp(float[] values, int rows, float[] result) {
        for (int i = at(0), end = end(rows, values, result); i < end; i = (i + WIDTH) & INDEX) {
            FloatVector x = load(values, i);
            x = x.blend(all(-EXP_LIMIT), x.lt(all(-EXP_LIMIT)))
                    .blend(all(EXP_LIMIT), all(EXP_LIMIT).lt(x));
            FloatVector rounded = x.fma(all(LOG2_E), all(ROUNDER));
            FloatVector whole = rounded.sub(all(ROUNDER));
            FloatVector r = whole.fma(all(-LN_2_LOW), whole.fma(all(-LN_2_HIGH), x));
            FloatVector series =
                    r.fma(all(1f / 720), all(1f / 120)).fma(r, all(1f / 24)).fma(r, all(1f / 6));
            series = series.fma(r, all(0.5f)).fma(r, all(1)).fma(r, all(1));
            IntVector exponent = rounded.reinterpretAsInts().lanewise(VectorOperators.LSHL, MANTISSA_BITS);
            series.reinterpretAsInts().add(exponent).reinterpretAsFloats().intoArray(result, i);
        }
    }

    @Override
    public void cosTurns(float[] turns, int rows, float[] result) {
        for (int i = at(0), end = end(rows, turns, result); i < end; i = (i + WIDTH) & INDEX) {
            FloatVector turn = load(turns, i);
            FloatVector fraction =
                    turn.sub(turn.add(all(ROUNDER)).sub(all(ROUNDER))).abs();
            FloatVector x = fraction.sub(all(0.25f)).mul(all(-TWO_PI));
            FloatVector z = x.mul(x);
            FloatVector series = z.fma(all(-1f / 39_916_800), all(1f / 362_880)).fma(z, all(-1f / 5040));
            x.mul(series.fma(z, all(1f / 120)).fma(z, all(-1f / 6)).fma(z, all(1)))
                    .intoArray(result, i);
        }
    }

    @Override
    public void multiply(float[] a, float[] b, int rows, float[] result) {
        Tiles.requireRows(b, rows);
        for (int i = at(0), end = end(rows, a, result); i < end; i = (i + WIDTH) & INDEX) {
            load(a, i).mul(load(b, i)).intoArray(result, i);
        }
    }

    @Override
    public void squaredMagnitude(float[] complex, int elements, float[] result) {
        Tiles.requireRows(complex, 2 * elements);
        Tiles.requireRows(result, elements);
        for (int j = 0; j < elements * LANES; j = (j + WIDTH) & INDEX) {
            int i = at(0) + j + (j & -LANES);
            FloatVector re = load(complex, i);
            FloatVector im = load(complex, i + LANES);
            re.fma(re, im.mul(im)).intoArray(result, at(0) + j);
        }
    }

    @Override
    public void realPart(float[] complex, int elements, float scale, float[] result) {
        Tiles.requireRows(complex, 2 * elements);
        Tiles.requireRows(result, elements);
        for (int j = 0; j < elements * LANES; j = (j + WIDTH) & INDEX) {
            load(complex, at(0) + j + (j & -LANES)).mul(all(scale)).intoArray(result, at(0) + j);
        }
    }

    @Override
    public void hartley(float[] spectrum, int size, float[] result) {
        Tiles.requireRows(spectrum, size + 2);
        Tiles.requireRows(result, size);
        for (int j = 0; j < (size / 2 + 1) * LANES; j = (j + WIDTH) & INDEX) {
            int k = j >> 4;
            int lane = j & (LANES - 1);
            FloatVector re = load(spectrum, at(2 * k) + lane);
            FloatVector im = load(spectrum, at(2 * k + 1) + lane);
            re.add(im).intoArray(result, at(-k & (size - 1)) + lane);
            re.sub(im).intoArray(result, at(k) + lane);
        }
    }

    private static int end(int rows, float[] input, float[] result) {
        Tiles.requireRows(input, rows);
        Tiles.requireRows(result, rows);
        return at(rows);
    }
}
