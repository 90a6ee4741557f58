package io.sonant.internal.cross;

import io.sonant.internal.dsp.Signal;
import io.sonant.internal.dsp.SignalBuilder;
import java.util.ArrayList;
import java.util.List;

/** Collects a result, on disk if it is long, because its gain is known only when it is complete. For one thread. */
final class LevelledSound implements AutoCloseable {
    private final List<SignalBuilder> builders = new ArrayList<>();
    private final List<Signal> built = new ArrayList<>();
    private double energy;

    LevelledSound(int channels, int rate, long length) {
        for (int channel = 0; channel < channels; channel++) {
            builders.add(new SignalBuilder(rate, length, SignalBuilder.HEAP_SAMPLES / Math.max(1, channels / 2)));
        }
    }

    /** Appends samples to a channel. */
    void append(float[] block, int channel) {
        builders.get(channel).append(block);
        energy += Sums.product(block, 0, block, 0, block.length);
    }

    /** The RMS of all channels so far. */
    double rms() {
        return Math.sqrt(energy / builders.size() / builders.get(0).length());
    }

    /** Ends the sound, and returns its channels at an RMS level in dB. They can be read until this is closed. */
    List<Signal> finish(double levelDb) {
        float gain = (float) (Math.pow(10, levelDb / 20) / rms());
        Signal.Edit scale = (start, target, offset, count) -> {
            for (int i = offset; i < offset + count; i++) {
                target[i] *= gain;
            }
        };
        builders.forEach(builder -> built.add(builder.build()));
        return built.stream().map(channel -> channel.edited(scale)).toList();
    }

    @Override
    public void close() {
        builders.forEach(SignalBuilder::close);
        built.forEach(Signal::close);
    }
}
