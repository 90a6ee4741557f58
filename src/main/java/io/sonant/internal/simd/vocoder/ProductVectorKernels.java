package io.sonant.internal.simd.vocoder;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.ORIGIN;
import static io.sonant.internal.simd.Tiles.at;
import static io.sonant.internal.simd.VectorLanes.INDEX;
import static io.sonant.internal.simd.VectorLanes.WIDTH;
import static io.sonant.internal.simd.VectorLanes.all;
import static io.sonant.internal.simd.VectorLanes.load;

import io.sonant.internal.simd.Tiles;
import jdk.incubator.vector.FloatVector;

/** {@link ProductPlainKernels} with the Vector API. */
final class ProductVectorKernels implements ProductKernels {
    @Override
    public void bandProducts(float[] a, float[] b, int[] edges, float[] sums) {
        int bands = edges.length - 1;
        Tiles.requireRows(a, 2 * edges[bands]);
        Tiles.requireRows(b, 2 * edges[bands]);
        Tiles.requireRows(sums, ROWS_PER_BAND * bands);
        for (int j = 0; j < bands * LANES; j = (j + WIDTH) & INDEX) {
            int band = j / LANES;
            int lane = j % LANES;
            FloatVector real = all(0);
            FloatVector imaginary = all(0);
            FloatVector moment = all(0);
            FloatVector bin = all(edges[band]);
            for (int i = at(2 * edges[band]) + lane, end = at(2 * edges[band + 1]);
                    i < end;
                    i = (i + 2 * LANES) & INDEX) {
                FloatVector aRe = load(a, i);
                FloatVector aIm = load(a, i + LANES);
                FloatVector bRe = load(b, i);
                FloatVector bIm = load(b, i + LANES);
                FloatVector product = aRe.fma(bRe, aIm.mul(bIm));
                real = real.add(product);
                imaginary = imaginary.add(aIm.mul(bRe).sub(aRe.mul(bIm)));
                moment = product.fma(bin, moment);
                bin = bin.add(all(1));
            }
            int i = at(ROWS_PER_BAND * band) + lane;
            real.intoArray(sums, i);
            imaginary.intoArray(sums, i + LANES);
            moment.intoArray(sums, i + 2 * LANES);
        }
    }

    @Override
    public void multiplyRows(float[] rows, int count, int length, float[] matrix, int width, float[] result) {
        Tiles.requireRows(matrix, length * width / LANES);
        Tiles.requireRows(result, count * width / LANES);
        // Eight sums at once hide their latency.
        for (int j = 0; j < count / 4 * width; j = (j + 2 * WIDTH) & INDEX) {
            int row = j / width * 4;
            int column = j % width;
            FloatVector a0 = all(0);
            FloatVector a1 = a0;
            FloatVector b0 = a0;
            FloatVector b1 = a0;
            FloatVector c0 = a0;
            FloatVector c1 = a0;
            FloatVector d0 = a0;
            FloatVector d1 = a0;
            int from = ORIGIN + row * length;
            for (int k = 0; k < length; k++) {
                int m = (ORIGIN + k * width + column) & INDEX;
                FloatVector left = load(matrix, m);
                FloatVector right = load(matrix, m + WIDTH);
                FloatVector value = all(rows[from + k]);
                a0 = value.fma(left, a0);
                a1 = value.fma(right, a1);
                value = all(rows[from + length + k]);
                b0 = value.fma(left, b0);
                b1 = value.fma(right, b1);
                value = all(rows[from + 2 * length + k]);
                c0 = value.fma(left, c0);
                c1 = value.fma(right, c1);
                value = all(rows[from + 3 * length + k]);
                d0 = value.fma(left, d0);
                d1 = value.fma(right, d1);
            }
            int to = ORIGIN + row * width + column;
            a0.intoArray(result, to);
            a1.intoArray(result, to + WIDTH);
            b0.intoArray(result, to + width);
            b1.intoArray(result, to + width + WIDTH);
            c0.intoArray(result, to + 2 * width);
            c1.intoArray(result, to + 2 * width + WIDTH);
            d0.intoArray(result, to + 3 * width);
            d1.intoArray(result, to + 3 * width + WIDTH);
        }
    }
}
