package io.sonant.internal.simd.vocoder;

import static io.sonant.internal.simd.Tiles.LANES;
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
    public void multiplyMatrix(float[] matrix, int rows, int columns, float[] tile, float[] result) {
        Tiles.requireRows(tile, columns);
        Tiles.requireRows(result, (rows + 3) & -4);
        // Four rows at once hide the latency of the sums.
        for (int j = 0; j < rows / 4 * LANES; j += WIDTH) {
            int row = j / LANES * 4;
            int lane = j % LANES;
            FloatVector first = all(0);
            FloatVector second = all(0);
            FloatVector third = all(0);
            FloatVector fourth = all(0);
            for (int column = 0; column < columns; column++) {
                FloatVector values = load(tile, at(column) + lane);
                int m = row * columns + column;
                first = values.fma(all(matrix[m]), first);
                second = values.fma(all(matrix[m + columns]), second);
                third = values.fma(all(matrix[m + 2 * columns]), third);
                fourth = values.fma(all(matrix[m + 3 * columns]), fourth);
            }
            first.intoArray(result, at(row) + lane);
            second.intoArray(result, at(row + 1) + lane);
            third.intoArray(result, at(row + 2) + lane);
            fourth.intoArray(result, at(row + 3) + lane);
        }
    }
}
