package io.sonant.internal.cross;

import io.sonant.data.Audio;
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

    /** Appends a block of [channels][samples]. */
    void append(float[][] block) {
        for (int channel = 0; channel < block.length; channel++) {
            builders.get(channel).append(block[channel]);
            energy += Sums.product(block[channel], 0, block[channel], 0, block[channel].length);
        }
    }

    /** The RMS of all channels so far. */
    double rms() {
        return Math.sqrt(energy / builders.size() / builders.get(0).length());
    }

    /** Ends the sound, and returns its channels at an RMS level in dB. They can be read until this is closed. */
    List<Signal> finish(double levelDb) {
        double gain = Math.pow(10, levelDb / 20) / rms();
        for (SignalBuilder builder : builders) {
            built.add(new Scaled(builder.build(), (float) gain));
        }
        return built;
    }

    /** {@link #finish}, in memory. */
    Audio finishAsAudio(double levelDb) {
        List<Signal> channels = finish(levelDb);
        float[][] samples = new float[channels.size()][];
        for (int channel = 0; channel < samples.length; channel++) {
            samples[channel] =
                    channels.get(channel).read(0, (int) channels.get(channel).length());
        }
        return Audio.of(samples, channels.get(0).rate());
    }

    @Override
    public void close() {
        builders.forEach(SignalBuilder::close);
        built.forEach(Signal::close);
    }

    private record Scaled(Signal source, float gain) implements Signal {
        @Override
        public int rate() {
            return source.rate();
        }

        @Override
        public long length() {
            return source.length();
        }

        @Override
        public void read(long start, float[] target, int offset, int count) {
            source.read(start, target, offset, count);
            for (int i = offset; i < offset + count; i++) {
                target[i] *= gain;
            }
        }

        @Override
        public void close() {
            source.close();
        }
    }
}
