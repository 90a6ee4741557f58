package io.sonant.internal.pitch;

import io.sonant.bench.pitch.Dice;
import io.sonant.internal.compute.pitch.Network;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Makes untrained layers, and saves trained ones. */
final class Layers {
    private Layers() {}

    /** What a layer reads: a channel, so many rows and columns on. */
    record Tap(int channel, int row, int column) {}

    /** All of so many channels at each shift, which is a pair of rows and columns. */
    static List<Tap> grid(int channels, int... shifts) {
        List<Tap> taps = new ArrayList<>();
        for (int i = 0; i < shifts.length; i += 2) {
            for (int channel = 0; channel < channels; channel++) {
                taps.add(new Tap(channel, shifts[i], shifts[i + 1]));
            }
        }
        return taps;
    }

    /** A layer whose outputs are about {@code gain} times as large as its inputs. */
    static Network.Layer random(List<Tap> taps, int outputs, double gain, Dice dice) {
        float[] weights = new float[(taps.size() + 1) * outputs];
        for (int i = 0; i < taps.size() * outputs; i++) {
            weights[i] = (float) dice.normal(gain / Math.sqrt(taps.size()));
        }
        return new Network.Layer(
                taps.stream().mapToInt(Tap::channel).toArray(),
                taps.stream().mapToInt(Tap::row).toArray(),
                taps.stream().mapToInt(Tap::column).toArray(),
                weights);
    }

    /** Writes what {@link Network#of} reads. */
    static void save(Network network, Path file) throws IOException {
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            for (Network.Layer layer : network.layers()) {
                int[] sizes = {layer.taps(), layer.outputs()};
                for (int[] words : List.of(sizes, layer.channels(), layer.rows(), layer.columns())) {
                    for (int word : words) {
                        out.writeInt(word);
                    }
                }
                for (float weight : layer.weights()) {
                    out.writeFloat(weight);
                }
            }
        }
    }
}
