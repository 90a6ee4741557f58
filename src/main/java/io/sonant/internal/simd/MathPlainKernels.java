package io.sonant.internal.simd;

import static io.sonant.internal.simd.Simd.fma;
import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;

/** Element-wise operations, one lane at a time. The functions are Taylor series after a reduction of the range. */
final class MathPlainKernels implements MathKernels {
    /** 1.5 * 2^23: adding it rounds to a whole number, which then stands in the low bits. */
    static final float ROUNDER = 12_582_912f;

    static final int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);
    static final int SQRT_HALF_BITS = Float.floatToRawIntBits(0.70710677f);
    static final int MANTISSA_BITS = 23;
    static final float LN_2 = 0.6931472f;
    static final float LOG2_E = 1.442695f;
    static final float EXP_LIMIT = 85;
    static final float TWO_PI = 6.2831855f;

    /** ln 2 in two parts, the first so short that its multiples are exact. */
    static final float LN_2_HIGH = 355f / 512;

    static final float LN_2_LOW = -2.1219444e-4f;

    @Override
    public void log(float[] values, int rows, float floor, float[] result) {
        float[] exponents = SpareRows.get(0, at(rows));
        for (int i = at(0); i < at(rows); i++) {
            int bits = Math.max(Float.floatToRawIntBits(values[i]), Float.floatToRawIntBits(floor));
            int exponent = (bits - SQRT_HALF_BITS) >> MANTISSA_BITS;
            result[i] = Float.intBitsToFloat(bits - (exponent << MANTISSA_BITS));
            exponents[i] = Float.intBitsToFloat(ROUNDER_BITS + exponent);
        }
        for (int i = at(0); i < at(rows); i++) {
            float s = (result[i] - 1) / (result[i] + 1);
            float z = s * s;
            float series = fma(fma(fma(z, 2f / 7, 2f / 5), z, 2f / 3), z, 2f);
            result[i] = fma(exponents[i] - ROUNDER, LN_2, s * series);
        }
    }

    @Override
    public void exp(float[] values, int rows, float[] result) {
        float[] rounded = SpareRows.get(0, at(rows));
        for (int i = at(0); i < at(rows); i++) {
            float x = Math.max(-EXP_LIMIT, Math.min(EXP_LIMIT, values[i]));
            float sum = fma(x, LOG2_E, ROUNDER);
            rounded[i] = sum;
            result[i] = fma(sum - ROUNDER, -LN_2_LOW, fma(sum - ROUNDER, -LN_2_HIGH, x));
        }
        for (int i = at(0); i < at(rows); i++) {
            float r = result[i];
            float series = fma(fma(fma(r, 1f / 720, 1f / 120), r, 1f / 24), r, 1f / 6);
            result[i] = fma(fma(fma(series, r, 0.5f), r, 1f), r, 1f);
        }
        for (int i = at(0); i < at(rows); i++) {
            int exponent = Float.floatToRawIntBits(rounded[i]) << MANTISSA_BITS;
            result[i] = Float.intBitsToFloat(Float.floatToRawIntBits(result[i]) + exponent);
        }
    }

    @Override
    public void cosTurns(float[] turns, int rows, float[] result) {
        for (int i = at(0); i < at(rows); i++) {
            float fraction = Math.abs(turns[i] - ((turns[i] + ROUNDER) - ROUNDER));
            float x = (fraction - 0.25f) * -TWO_PI;
            float z = x * x;
            float series = fma(fma(z, -1f / 39_916_800, 1f / 362_880), z, -1f / 5040);
            result[i] = x * fma(fma(fma(series, z, 1f / 120), z, -1f / 6), z, 1f);
        }
    }

    @Override
    public void multiply(float[] a, float[] b, int rows, float[] result) {
        for (int i = at(0); i < at(rows); i++) {
            result[i] = a[i] * b[i];
        }
    }

    @Override
    public void squaredMagnitude(float[] complex, int elements, float[] result) {
        for (int k = 0; k < elements; k++) {
            for (int lane = 0; lane < LANES; lane++) {
                float re = complex[at(2 * k) + lane];
                float im = complex[at(2 * k + 1) + lane];
                result[at(k) + lane] = fma(re, re, im * im);
            }
        }
    }

    @Override
    public void realPart(float[] complex, int elements, float scale, float[] result) {
        for (int k = 0; k < elements; k++) {
            for (int lane = 0; lane < LANES; lane++) {
                result[at(k) + lane] = complex[at(2 * k) + lane] * scale;
            }
        }
    }

    @Override
    public void hartley(float[] spectrum, int size, float[] result) {
        for (int k = 0; k <= size / 2; k++) {
            for (int lane = 0; lane < LANES; lane++) {
                float re = spectrum[at(2 * k) + lane];
                float im = spectrum[at(2 * k + 1) + lane];
                result[at(-k & (size - 1)) + lane] = re + im;
                result[at(k) + lane] = re - im;
            }
        }
    }
}
