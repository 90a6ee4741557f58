package io.sonant.internal.harmonic.change;

import io.sonant.internal.harmonic.model.HarmonicFrame;
import java.util.ArrayList;
import java.util.List;

/**
 * Gives changed frames the power that their sources had. In speech that is done frame by frame, which keeps the
 * intensity contour. On a held note the gain is an average over a few cycles of vibrato, so that the harmonics still
 * swell as they pass through a formant. Frames wait here until their future is known. Gains are in nepers.
 */
final class PowerMatching {
    /** How far the average reaches to each side, in seconds of the input. */
    static final double REACH_SECONDS = 0.3;

    /** Enough for a sine, whose new fundamental may be as weak as {@link Overtones#FLOOR}. */
    private static final double MAX_GAIN = Math.log(2 / Overtones.FLOOR);

    /** Steadiness is the voiced level's squared mean over its mean square. These are of speech and of a held note. */
    private static final double SPOKEN = 0.75;

    private static final double HELD = 0.9;

    /** On a held note, a frame's level may differ from its source's by 3.5 dB. */
    private static final double SWELL = 0.4;

    private final double reach;
    private final List<Entry> entries = new ArrayList<>();
    private int released;

    /** Averages over {@code reach} samples to each side. */
    PowerMatching(double reach) {
        this.reach = reach;
    }

    /** Takes the next frame. It gets the share {@code depth} of its gain in dB. */
    void add(HarmonicFrame frame, HarmonicFrame source, double depth) {
        double before = frame.voiced() ? source.power() : 0;
        double after = frame.voiced() ? frame.power() : 0;
        entries.add(
                before > 0 && after > 0
                        ? new Entry(frame, frame.time(), depth, Math.sqrt(before), Math.log(before / after) / 2)
                        : new Entry(frame, frame.time(), 0, 0, 0));
    }

    /** The frames whose gain is known; all of them if there will be no more. */
    List<HarmonicFrame> release(boolean last) {
        List<HarmonicFrame> frames = new ArrayList<>();
        int first = 0;
        for (; released < entries.size(); released++) {
            Entry entry = entries.get(released);
            if (!last && entry.time + reach > entries.get(entries.size() - 1).time) {
                break;
            }
            while (entries.get(first).time < entry.time - reach) {
                first++;
            }
            frames.add(entry.depth > 0 ? scaled(entry.frame, Math.exp(entry.depth * gain(entry, first))) : entry.frame);
        }
        entries.subList(0, first).clear();
        released -= first;
        return frames;
    }

    private double gain(Entry centre, int first) {
        double weights = 0;
        double level = 0;
        double power = 0;
        double gain = 0;
        for (int i = first; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            double weight = reach - Math.abs(entry.time - centre.time);
            if (weight < 0) {
                break;
            }
            weights += weight;
            level += weight * entry.level;
            power += weight * entry.level * entry.level;
            gain += weight * entry.level * entry.level * entry.gain;
        }
        double steadiness = level * level / (weights * power);
        double swell = SWELL * Math.max(0, Math.min(1, (steadiness - SPOKEN) / (HELD - SPOKEN)));
        return Math.min(MAX_GAIN, Math.max(centre.gain - swell, Math.min(centre.gain + swell, gain / power)));
    }

    private static HarmonicFrame scaled(HarmonicFrame frame, double gain) {
        float[] amplitudes = frame.amplitudes().clone();
        for (int k = 0; k < amplitudes.length; k++) {
            amplitudes[k] *= (float) gain;
        }
        return frame.with(amplitudes, frame.phases());
    }

    /** A frame, its source's voiced level, and the gain that would give it that level. */
    private record Entry(HarmonicFrame frame, double time, double depth, double level, double gain) {}
}
