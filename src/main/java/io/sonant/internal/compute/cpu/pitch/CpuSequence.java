package io.sonant.internal.compute.cpu.pitch;

import io.sonant.internal.compute.pitch.Network;
import io.sonant.internal.compute.pitch.SequenceBatch;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Computes a {@link SequenceBatch}. Belongs to one thread. */
final class CpuSequence {
    private static final int MARGIN = 32;

    private final int columns;

    /** By their number of channels: layers write to the two of a pair in turn, which keeps them in the cache. */
    private final Map<Integer, Planes[]> pairs = new HashMap<>();

    /** For batches of up to so many columns. */
    CpuSequence(int columns) {
        this.columns = columns;
    }

    float[][] compute(SequenceBatch batch) {
        float[][] inputs = batch.inputs();
        int steps = batch.steps();
        int width = batch.columns();
        Planes planes = planes(inputs.length, 1, steps, width);
        for (int channel = 0; channel < inputs.length; channel++) {
            System.arraycopy(inputs[channel], 0, planes.values(), planes.at(0, channel), steps);
        }
        List<Network.Layer> layers = batch.network().layers();
        for (int i = 0; i < layers.size(); i++) {
            Planes next = planes(layers.get(i).outputs(), i % 2, width, width);
            planes.convolve(layers.get(i), i + 1 < layers.size(), 0, 1, width, next);
            planes = next;
        }
        float[][] outputs = new float[batch.network().outputs()][];
        for (int o = 0; o < outputs.length; o++) {
            outputs[o] = Arrays.copyOfRange(planes.values(), planes.at(0, o), planes.at(0, o) + steps);
        }
        return outputs;
    }

    /** Planes that are 0 from column {@code used} to the margin beyond {@code width}. */
    private Planes planes(int channels, int turn, int used, int width) {
        Planes[] pair = pairs.computeIfAbsent(channels, key -> new Planes[2]);
        if (pair[turn] == null) {
            pair[turn] = new Planes(channels, 1, columns, MARGIN);
        }
        Planes planes = pair[turn];
        for (int channel = 0; channel < channels; channel++) {
            Arrays.fill(planes.values(), planes.at(0, channel) + used, planes.at(0, channel) + width + MARGIN, 0);
        }
        return planes;
    }
}
