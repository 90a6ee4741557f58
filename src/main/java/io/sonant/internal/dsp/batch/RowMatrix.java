package io.sonant.internal.dsp.batch;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.ORIGIN;

import io.sonant.internal.simd.Tiles;
import io.sonant.internal.simd.vocoder.ProductKernels;
import java.util.function.ToDoubleBiFunction;

/** A matrix by which rows are multiplied, one batch of up to {@link Tiles#LANES} rows at a time. Immutable. */
final class RowMatrix {
    private final int inputs;
    private final int outputs;
    private final int width;
    private final float[] weights;

    /** The weight of each input in each output. */
    RowMatrix(int inputs, int outputs, ToDoubleBiFunction<Integer, Integer> weight) {
        this.inputs = inputs;
        this.outputs = outputs;
        width = (outputs + ProductKernels.COLUMNS - 1) & -ProductKernels.COLUMNS;
        weights = new float[ORIGIN + inputs * width];
        for (int input = 0; input < inputs; input++) {
            for (int output = 0; output < outputs; output++) {
                weights[ORIGIN + input * width + output] = (float) weight.applyAsDouble(input, output);
            }
        }
    }

    float weight(int input, int output) {
        return weights[ORIGIN + input * width + output];
    }

    /** The rows of a tile that holds a batch of products. */
    int productRows() {
        return width;
    }

    /** Multiplies the rows that lie one after the other from {@link Tiles#ORIGIN}. The products are padded. */
    void multiply(float[] rows, int count, float[] products) {
        ProductKernels.BEST.multiplyRows(rows, Math.min(LANES, (count + 3) & -4), inputs, weights, width, products);
    }

    /** Writes products without their padding to rows {@code first} and on of an array of shape [][outputs]. */
    void store(float[] products, int count, float[] target, int first) {
        for (int row = 0; row < count; row++) {
            System.arraycopy(products, ORIGIN + row * width, target, (first + row) * outputs, outputs);
        }
    }
}
