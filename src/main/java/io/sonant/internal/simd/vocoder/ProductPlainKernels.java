package io.sonant.internal.simd.vocoder;

import static io.sonant.internal.simd.Simd.fma;
import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.ORIGIN;
import static io.sonant.internal.simd.Tiles.at;

import java.util.Arrays;

/** {@link ProductKernels}, one lane at a time. */
final class ProductPlainKernels implements ProductKernels {
    @Override
    public void bandProducts(float[] a, float[] b, int[] edges, float[] sums) {
        for (int band = 0; band < edges.length - 1; band++) {
            for (int lane = 0; lane < LANES; lane++) {
                float real = 0;
                float imaginary = 0;
                float moment = 0;
                for (int k = edges[band]; k < edges[band + 1]; k++) {
                    int i = at(2 * k) + lane;
                    float product = fma(a[i], b[i], a[i + LANES] * b[i + LANES]);
                    real += product;
                    imaginary += a[i + LANES] * b[i] - a[i] * b[i + LANES];
                    moment = fma(product, (float) k, moment);
                }
                int i = at(ROWS_PER_BAND * band) + lane;
                sums[i] = real;
                sums[i + LANES] = imaginary;
                sums[i + 2 * LANES] = moment;
            }
        }
    }

    @Override
    public void multiplyRows(float[] rows, int count, int length, float[] matrix, int width, float[] result) {
        for (int row = 0; row < count; row++) {
            int to = ORIGIN + row * width;
            Arrays.fill(result, to, to + width, 0);
            for (int k = 0; k < length; k++) {
                float value = rows[ORIGIN + row * length + k];
                for (int column = 0, from = ORIGIN + k * width; column < width; column++) {
                    result[to + column] = fma(value, matrix[from + column], result[to + column]);
                }
            }
        }
    }
}
