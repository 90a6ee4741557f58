package io.sonant.internal.compute.pitch;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * A small convolutional network on planes of rows and columns. Output o of a layer, with J taps, is
 *
 * <pre>y[o][r][c] = weights[J][o] + sum over j of weights[j][o] * x[channels[j]][r + rows[j]][c + columns[j]]</pre>
 *
 * <p>summed in that order by fused multiply-adds. Every layer but the last then takes max(y, 0), and is 0 in the columns
 * that it does not compute.
 *
 * @param rowReach the rows to each side on which a row of the result depends
 */
public record Network(List<Layer> layers, int rowReach) {
    /** The columns that a network computes are a multiple of this: three of the widest vectors. */
    public static final int COLUMN_STEP = 48;

    /**
     * One layer.
     *
     * @param channels [taps]: the plane that each tap reads
     * @param rows [taps]: how many rows on it reads
     * @param columns [taps]: how many columns on it reads
     * @param weights [taps + 1][outputs], the biases last
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Layer(int[] channels, int[] rows, int[] columns, float[] weights) {
        /** The number of taps. */
        public int taps() {
            return channels.length;
        }

        /** The number of planes that the layer makes. */
        public int outputs() {
            return weights.length / (taps() + 1);
        }

        /** The most rows that a tap reads to either side. */
        public int rowReach() {
            return largest(rows);
        }

        /** The most columns that a tap reads to either side. */
        public int columnReach() {
            return largest(columns);
        }

        private static int largest(int[] shifts) {
            int largest = 0;
            for (int shift : shifts) {
                largest = Math.max(largest, Math.abs(shift));
            }
            return largest;
        }
    }

    /** A network of these layers. */
    public Network(List<Layer> layers) {
        this(layers, rowReach(layers));
    }

    private static int rowReach(List<Layer> layers) {
        int reach = 0;
        for (Layer layer : layers) {
            reach += layer.rowReach();
        }
        return reach;
    }

    /** So many steps, rounded up to what a network computes. */
    public static int columns(int steps) {
        return (steps + COLUMN_STEP - 1) / COLUMN_STEP * COLUMN_STEP;
    }

    /** The number of planes in the result. */
    public int outputs() {
        return layers.get(layers.size() - 1).outputs();
    }

    /** The line that starts a file of weights. It names the planes that they were trained on. */
    public static byte[] header(List<String> inputs) {
        return ("Sonant network 1, reading " + String.join(", ", inputs) + "\n").getBytes(StandardCharsets.UTF_8);
    }

    /** Reads the weights that lie beside a class in the jar. */
    public static Network read(Class<?> owner, String name, List<String> inputs) {
        try (InputStream input = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
            return of(input.readAllBytes(), inputs);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads the {@link #header}, and then big-endian words: for each layer its numbers of taps and outputs, then its four arrays. */
    public static Network of(byte[] bytes, List<String> inputs) {
        byte[] header = header(inputs);
        if (!Arrays.equals(header, Arrays.copyOf(bytes, header.length))) {
            throw new IllegalStateException("the weights were trained on other inputs; train them again");
        }
        ByteBuffer words = ByteBuffer.wrap(bytes).position(header.length);
        List<Layer> layers = new ArrayList<>();
        while (words.hasRemaining()) {
            int taps = words.getInt();
            Layer layer =
                    new Layer(new int[taps], new int[taps], new int[taps], new float[(taps + 1) * words.getInt()]);
            words.asIntBuffer().get(layer.channels).get(layer.rows).get(layer.columns);
            words.position(words.position() + 3 * taps * Integer.BYTES)
                    .asFloatBuffer()
                    .get(layer.weights);
            words.position(words.position() + layer.weights.length * Float.BYTES);
            layers.add(layer);
        }
        return new Network(List.copyOf(layers));
    }
}
