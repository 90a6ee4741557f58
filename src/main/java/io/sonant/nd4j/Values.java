package io.sonant.nd4j;

import java.util.Arrays;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** Moves values between Java's flat arrays in C order and ND4J's, whatever their strides and ND4J's defaults. */
final class Values {
    /** Sound with more rows than this, and fewer columns than rows, is surely transposed. */
    static final int MOST_CHANNELS = 64;

    private static final int MOST_VALUES = Integer.MAX_VALUE - 16;

    private Values() {}

    /** Refuses an array that is empty, holds whole numbers or does not have {@code rank} dimensions. */
    static void require(INDArray array, String name, String shape, int rank) {
        if (array.rank() != rank || array.isEmpty() || array.length() == 0) {
            throw new IllegalArgumentException(name + " has shape " + Arrays.toString(array.shape()) + "; it must be "
                    + shape + ", and not empty");
        }
        if (!array.dataType().isFPType()) {
            throw new IllegalArgumentException(name + " has type " + array.dataType()
                    + "; cast it to FLOAT, and scale samples so that full scale is 1");
        }
        requireFits(array.length());
    }

    static float[] floats(INDArray array, String name, String shape, int rank) {
        require(array, name, shape, rank);
        return floats(array);
    }

    static float[] floats(INDArray array) {
        return dense(array, DataType.FLOAT).data().asFloat();
    }

    static double[] doubles(INDArray array) {
        return dense(array, DataType.DOUBLE).data().asDouble();
    }

    static float[] allocate(int rows, long columns) {
        requireFits(rows * columns);
        return new float[(int) (rows * columns)];
    }

    static INDArray array(float[] values, long... shape) {
        // Reshaping a flat array would give a view, which cannot be closed.
        return values.length == 0
                ? Nd4j.create(DataType.FLOAT, shape)
                : Nd4j.create(values, shape, Nd4j.getStrides(shape, 'c'), 'c', DataType.FLOAT);
    }

    /** [batch][longest]: 1 up to each item's length, and 0 after it. */
    static INDArray mask(int[] lengths) {
        int longest = Arrays.stream(lengths).max().orElseThrow();
        float[] mask = allocate(lengths.length, longest);
        for (int item = 0; item < lengths.length; item++) {
            Arrays.fill(mask, item * longest, item * longest + lengths[item], 1);
        }
        return array(mask, lengths.length, longest);
    }

    /** A view's buffer is its parent's, in the parent's order, so only a copy can be read from end to end. */
    private static INDArray dense(INDArray array, DataType type) {
        return array.dup('c').castTo(type);
    }

    private static void requireFits(long values) {
        if (values > MOST_VALUES) {
            throw new IllegalArgumentException("an array of " + values
                    + " values is over the limit of 2^31; use smaller batches or shorter sounds");
        }
    }
}
