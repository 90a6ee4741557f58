package io.sonant.internal.harmonic;

import java.util.ArrayList;
import java.util.List;

/**
 * Gives changed frames the power that their sources had. The gain is an average over more than a cycle of vibrato, so
 * that harmonics still swell as they pass through a formant. Frames wait here until their future is known.
 */
final class Loudness {
    /** How far the average reaches to each side, in seconds of the input. */
    static final double REACH_SECONDS = 0.4;

    /** 40 dB: beyond that, there was only noise where the new harmonics fall. */
    private static final double MAX_GAIN = 100;

    private final double reach;
    private final List<Entry> entries = new ArrayList<>();
    private int released;

    /** Averages over {@code reach} samples to each side. */
    Loudness(double reach) {
        this.reach = reach;
    }

    /** Takes the next frame. It gets the share {@code depth}, in dB, of the gain around it. */
    void add(Frame frame, Frame source, double depth) {
        entries.add(new Entry(frame, frame.time(), depth, depth * source.power(), depth * frame.power()));
    }

    /** The frames whose gain is known; all of them if there will be no more. */
    List<Frame> release(boolean last) {
        List<Frame> frames = new ArrayList<>();
        int first = 0;
        for (; released < entries.size(); released++) {
            Entry entry = entries.get(released);
            if (!last && entry.time + reach > entries.get(entries.size() - 1).time) {
                break;
            }
            while (entries.get(first).time < entry.time - reach) {
                first++;
            }
            frames.add(
                    entry.depth > 0
                            ? scaled(entry.frame, Math.pow(gain(entry.time, first), entry.depth))
                            : entry.frame);
        }
        entries.subList(0, first).clear();
        released -= first;
        return frames;
    }

    private double gain(double time, int first) {
        double wanted = Double.MIN_NORMAL;
        double present = Double.MIN_NORMAL;
        for (int i = first; i < entries.size() && entries.get(i).time < time + reach; i++) {
            Entry entry = entries.get(i);
            double weight = reach - Math.abs(entry.time - time);
            wanted += weight * entry.wanted;
            present += weight * entry.present;
        }
        return Math.min(MAX_GAIN, Math.sqrt(wanted / present));
    }

    private static Frame scaled(Frame frame, double gain) {
        float[] amplitudes = frame.amplitudes().clone();
        for (int k = 0; k < amplitudes.length; k++) {
            amplitudes[k] *= (float) gain;
        }
        return new Frame(
                frame.time(), frame.f0(), frame.voiced(), frame.joined(), frame.offset(), amplitudes, frame.phases());
    }

    private record Entry(Frame frame, double time, double depth, double wanted, double present) {}
}
