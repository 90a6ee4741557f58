package io.sonant.bench.training;

import io.sonant.internal.compute.cpu.pitch.Planes;
import io.sonant.internal.compute.pitch.Network;
import io.sonant.internal.simd.VectorLanes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Trains a {@link Network} in place by back-propagation and Adam. Both passes run on the product's own kernel. */
public final class Learner {
    private static final int MARGIN = 32;
    private static final double MOMENTUM = 0.9;
    private static final double MEMORY = 0.99;
    private static final double WARM_UP_SHARE = 0.03;

    private final List<Stage> stages = new ArrayList<>();
    private final Planes input;
    private final int rows;
    private int width;
    private int updates;

    /** For examples that fill the {@code rows} rows of {@code input}, in up to so many columns. */
    public Learner(Network network, Planes input, int rows, int columns) {
        this.input = input;
        this.rows = rows;
        int reach = 0;
        for (Network.Layer layer : network.layers()) {
            reach += layer.rowReach();
            stages.add(new Stage(
                    layer,
                    reach,
                    new Planes(layer.outputs(), rows, columns, MARGIN),
                    new Planes(layer.outputs(), rows, columns, MARGIN)));
        }
    }

    /** The outputs for what is now in the input, in the rows that the network's reach leaves. */
    public Planes forward(int columns) {
        width = columns;
        Planes planes = input;
        for (Stage stage : stages) {
            planes.convolve(stage.layer, stage != last(), stage.reach, rows - 2 * stage.reach, width, stage.values);
            for (int o = 0; o < stage.layer.outputs(); o++) {
                int end = stage.values.at(0, o) + width;
                Arrays.fill(stage.values.values(), end, end + MARGIN, 0);
                Arrays.fill(stage.slopes.values(), end, end + MARGIN, 0);
            }
            planes = stage.values;
        }
        return planes;
    }

    /** Where the caller puts the loss's slope for every output that {@link #forward} computed. */
    public Planes slopes() {
        return last().slopes;
    }

    /** Adds the example's gradient. */
    public void backward() {
        for (int i = stages.size() - 1; i >= 0; i--) {
            Stage stage = stages.get(i);
            Planes below = i == 0 ? input : stages.get(i - 1).values;
            addGradient(stage, below);
            if (i > 0) {
                Stage earlier = stages.get(i - 1);
                stage.slopes.convolve(
                        stage.transposed(earlier.layer.outputs()),
                        false,
                        earlier.reach,
                        rows - 2 * earlier.reach,
                        width,
                        earlier.slopes);
                GradientVectorKernels.gate(
                        earlier.values.values(),
                        earlier.slopes.values(),
                        earlier.values.at(earlier.reach, 0),
                        earlier.values.at(rows - earlier.reach - 1, earlier.layer.outputs() - 1) + width);
            }
        }
    }

    /** One of {@code total} steps of Adam, at a rate that rises to {@code peakRate} and falls to nothing. */
    public void update(double peakRate, int total) {
        double done = (double) ++updates / total;
        double rate = peakRate * Math.min(done / WARM_UP_SHARE, 1 - done) * Math.sqrt(1 - Math.pow(MEMORY, updates));
        for (Stage stage : stages) {
            float[] weights = stage.layer.weights();
            for (int i = 0; i < weights.length; i++) {
                double slope = stage.gradient[i];
                stage.means[i] += (1 - MOMENTUM) * (slope - stage.means[i]);
                stage.squares[i] += (1 - MEMORY) * (slope * slope + 1e-12 - stage.squares[i]);
                weights[i] -= (float) (rate * stage.means[i] / Math.sqrt(stage.squares[i]));
            }
            Arrays.fill(stage.gradient, 0);
            stage.transposed = null;
        }
    }

    /** Adds to each weight's gradient the sum of its tap's inputs times its output's slopes. */
    private void addGradient(Stage stage, Planes below) {
        int taps = stage.layer.taps();
        int outputs = stage.layer.outputs();
        int[] starts = new int[taps];
        below.locate(stage.layer, stage.reach, starts);
        int[] belowOffsets = offsets(below, stage.reach);
        int[] offsets = offsets(stage.slopes, stage.reach);
        float[] sums = new float[12 * VectorLanes.WIDTH];
        int[] four = new int[4];
        int[] three = new int[3];
        // A last block that is not full repeats its last tap or output.
        for (int j = 0; j < taps; j += four.length) {
            for (int o = 0; o < outputs; o += three.length) {
                for (int i = 0; i < sums.length / VectorLanes.WIDTH; i++) {
                    four[i / 3] = starts[Math.min(taps - 1, j + i / 3)];
                    three[i % 3] = stage.slopes.at(stage.reach, Math.min(outputs - 1, o + i % 3));
                }
                GradientVectorKernels.products(
                        below.values(), four, belowOffsets, stage.slopes.values(), three, offsets, sums);
                for (int i = 0; i < sums.length / VectorLanes.WIDTH; i++) {
                    if (j + i / 3 < taps && o + i % 3 < outputs) {
                        stage.gradient[(j + i / 3) * outputs + o + i % 3] += GradientVectorKernels.total(sums, i);
                    }
                }
            }
        }
        for (int o = 0; o < outputs; o++) {
            stage.gradient[taps * outputs + o] +=
                    GradientVectorKernels.sum(stage.slopes.values(), stage.slopes.at(stage.reach, o), offsets, sums);
        }
    }

    /** Where every vector of a channel lies from its first, in the rows that a reach leaves. */
    private int[] offsets(Planes planes, int reach) {
        int perRow = width / VectorLanes.WIDTH;
        int[] offsets = new int[(rows - 2 * reach) * perRow];
        for (int n = 0; n < offsets.length; n++) {
            offsets[n] = planes.at(n / perRow, 0) - planes.at(0, 0) + n % perRow * VectorLanes.WIDTH;
        }
        return offsets;
    }

    private Stage last() {
        return stages.get(stages.size() - 1);
    }

    /** A layer with its outputs, the loss's slopes for those, and Adam's state. */
    private static final class Stage {
        final Network.Layer layer;
        final int reach;
        final Planes values;
        final Planes slopes;
        final float[] gradient;
        final double[] means;
        final double[] squares;
        Network.Layer transposed;

        Stage(Network.Layer layer, int reach, Planes values, Planes slopes) {
            this.layer = layer;
            this.reach = reach;
            this.values = values;
            this.slopes = slopes;
            gradient = new float[layer.weights().length];
            means = new double[gradient.length];
            squares = new double[gradient.length];
        }

        /** The layer that takes slopes back. The taps are all {@code inputs} channels at one shift, then at the next. */
        Network.Layer transposed(int inputs) {
            if (transposed == null) {
                int outputs = layer.outputs();
                int taps = layer.taps() / inputs * outputs;
                transposed =
                        new Network.Layer(new int[taps], new int[taps], new int[taps], new float[(taps + 1) * inputs]);
                for (int j = 0; j < taps; j++) {
                    int first = j / outputs * inputs;
                    transposed.channels()[j] = j % outputs;
                    transposed.rows()[j] = -layer.rows()[first];
                    transposed.columns()[j] = -layer.columns()[first];
                    for (int c = 0; c < inputs; c++) {
                        transposed.weights()[j * inputs + c] = layer.weights()[(first + c) * outputs + j % outputs];
                    }
                }
            }
            return transposed;
        }
    }
}
