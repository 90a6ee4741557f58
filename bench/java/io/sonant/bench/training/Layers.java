package io.sonant.bench.training;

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
public final class Layers {
    private Layers() {}

    /** What a layer reads: a channel, so many rows and columns on. */
    public record Tap(int channel, int row, int column) {}

    /** All of so many channels at each shift, which is a pair of rows and columns. */
    public static List<Tap> grid(int channels, int... shifts) {
        List<Tap> taps = new ArrayList<>();
        for (int i = 0; i < shifts.length; i += 2) {
            for (int channel = 0; channel < channels; channel++) {
                taps.add(new Tap(channel, shifts[i], shifts[i + 1]));
            }
        }
        return taps;
    }

    /** A layer whose outputs are about {@code gain} times as large as its inputs. */
    public static Network.Layer random(List<Tap> taps, int outputs, double gain, Dice dice) {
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

    /** A layer along time that starts by passing its input on, and so trains as a residual one does. It also reads these steps. */
    public static Network.Layer passing(int channels, Dice dice, int... steps) {
        int[] shifts = new int[2 + 2 * steps.length];
        for (int i = 0; i < steps.length; i++) {
            shifts[3 + 2 * i] = steps[i];
        }
        Network.Layer layer = random(grid(channels, shifts), channels, 0.2, dice);
        for (int channel = 0; channel < channels; channel++) {
            layer.weights()[channel * channels + channel] += 1;
        }
        return layer;
    }

    /** Writes what {@link Network#of} reads. */
    public static void save(Network network, List<String> inputs, Path file) throws IOException {
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            out.write(Network.header(inputs));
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
