package io.sonant.internal.harmonic;

import java.util.ArrayList;
import java.util.List;

/**
 * Gives changed frames the power that their sources had. In speech that is done frame by frame, which keeps the
 * intensity contour. On a held note the gain is an average over a few cycles of vibrato, so that the harmonics still
 * swell as they pass through a formant. Frames wait here until their future is known.
 */
final class Loudness {
    /** How far the average reaches to each side, in seconds of the input. */
    static final double REACH_SECONDS = 0.3;

    /** 40 dB: beyond that, there was only noise where the new harmonics fall. */
    private static final double MAX_GAIN = 100;

    /** Steadiness is the voiced level's squared mean over its mean square. These are of speech and of a held note. */
    private static final double SPOKEN = 0.75;

    private static final double HELD = 0.9;

    /** On a held note, a frame's amplitude may differ from its source's by this ratio. */
    private static final double SWELL = 1.5;

    private final double reach;
    private final List<Entry> entries = new ArrayList<>();
    private int released;

    /** Averages over {@code reach} samples to each side. */
    Loudness(double reach) {
        this.reach = reach;
    }

    /** Takes the next frame. It gets the share {@code depth} of its gain in dB. */
    void add(Frame frame, Frame source, double depth) {
        double before = frame.voiced() ? Math.sqrt(source.power()) : 0;
        double after = frame.voiced() ? Math.sqrt(frame.power()) : 0;
        entries.add(new Entry(frame, frame.time(), depth, before, after));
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
            boolean changed = entry.depth > 0 && entry.before > 0 && entry.after > 0;
            frames.add(changed ? scaled(entry.frame, Math.pow(gain(entry, first), entry.depth)) : entry.frame);
        }
        entries.subList(0, first).clear();
        released -= first;
        return frames;
    }

    private double gain(Entry centre, int first) {
        double weights = 0;
        double level = 0;
        double before = 0;
        double after = 0;
        for (int i = first; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            double weight = reach - Math.abs(entry.time - centre.time);
            if (weight < 0) {
                break;
            }
            weights += weight;
            level += weight * entry.before;
            before += weight * entry.before * entry.before;
            after += weight * entry.after * entry.after;
        }
        double steadiness = level * level / (weights * before);
        double swell = 1 + (SWELL - 1) * Math.max(0, Math.min(1, (steadiness - SPOKEN) / (HELD - SPOKEN)));
        double own = centre.before / centre.after;
        return Math.min(MAX_GAIN, Math.max(own / swell, Math.min(own * swell, Math.sqrt(before / after))));
    }

    private static Frame scaled(Frame frame, double gain) {
        float[] amplitudes = frame.amplitudes().clone();
        for (int k = 0; k < amplitudes.length; k++) {
            amplitudes[k] *= (float) gain;
        }
        return new Frame(
                frame.time(), frame.f0(), frame.voiced(), frame.joined(), frame.offset(), amplitudes, frame.phases());
    }

    /** A frame with the voiced level of its source and its own. */
    private record Entry(Frame frame, double time, double depth, double before, double after) {}
}
