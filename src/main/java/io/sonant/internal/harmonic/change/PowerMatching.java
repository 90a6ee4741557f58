package io.sonant.internal.harmonic.change;

import io.sonant.internal.dsp.ArrayLoops;
import io.sonant.internal.harmonic.model.HarmonicFrame;
import java.util.ArrayList;
import java.util.List;

/**
 * Gives changed frames the power that their sources had. In speech that is done frame by frame, which keeps the
 * intensity contour. On a held note the gain is an average over a few cycles of vibrato, so that the harmonics still
 * swell as they pass through a formant.
 *
 * <p>One gain for all harmonics keeps the vocal tract's shape, but only so far as the upper band keeps its level too. A
 * soft voice has most of its power in the fundamental, and when that is left behind, the gain that restores the level
 * would raise the breath to a hiss. So the rest is given to the few harmonics that take the strong ones' place. An
 * upper band with no breath to speak of may rise further.
 * Gains are in nepers.
 */
final class PowerMatching {
    /** How far the average reaches to each side, in seconds of the input. */
    static final double REACH_SECONDS = 0.3;

    /** Steadiness is the voiced level's squared mean over its mean square. These are of speech and of a held note. */
    private static final double SPOKEN = 0.75;

    private static final double HELD = 0.9;

    /** On a held note, a frame's level may differ from its source's by 5 dB. */
    private static final double SWELL = 0.6;

    /** The upper band may rise by 2.5 dB, and the whole may fall by as much, before the tract's shape is touched. */
    static final double TOLERANCE = 0.29;

    /** A sound that is short of 25 dB is nearly a sine. It has no shape to spare, and gets all of its level back. */
    private static final double SHAPELESS = 2.9;

    /** The upper band fades in between these frequencies of the input, in Hz. */
    private static final double UPPER_FROM = 1900;

    private static final double UPPER_FULL = 2200;

    /** 50 dB under the whole. */
    static final double EMPTY_BAND = 1e-5;

    /** Breath that stays 28 dB under the upper band's former power is no hiss. The difference has 35 times its power. */
    private static final double UNHEARD_BREATH = 0.06;

    /** Breath shows as a harmonic's flutter from one period to the next. This difference leaves out a vibrato's swell. */
    private static final float[] DIFFERENCE = {1, -4, 6, -4, 1};

    private static final int PERIOD_FRAMES = 2;

    /** The frames' measures are summed in slots, so that an average costs the same at any F0. */
    private static final int SLOTS_IN_REACH = 15;

    private final int rate;
    private final double slotLength;
    private final List<Slot> slots = new ArrayList<>();
    private final List<float[]> recent = new ArrayList<>();
    private double lastTime;

    /** Averages over {@code reach} samples to each side at most. */
    PowerMatching(int rate, double reach) {
        this.rate = rate;
        slotLength = reach / SLOTS_IN_REACH;
    }

    /** Takes the next target, which sounds at a time in samples. A copied one counts as silence. */
    void add(Target target, double time) {
        double duration = slots.isEmpty() ? 0 : time - lastTime;
        long index = (long) Math.floor(time / slotLength);
        for (long next = slots.isEmpty() ? index : slots.get(slots.size() - 1).index + 1; next <= index; next++) {
            slots.add(new Slot(next));
        }
        lastTime = time;
        Slot slot = slots.get(slots.size() - 1);
        double gain = gain(target);
        if (!Double.isNaN(gain)) {
            HarmonicFrame source = target.source();
            double power = HarmonicFrame.power(source.amplitudes());
            slot.level += duration * Math.sqrt(power);
            slot.power += duration * power;
            slot.gain += duration * power * gain;
            slot.upperBefore += duration * upperPower(source.amplitudes(), source.f0() * rate);
            slot.upperAfter += duration * upperPower(target.amplitudes(), source.f0() * rate * target.step());
            slot.breath += duration * upperPower(flutter(source.amplitudes()), source.f0() * rate);
        }
    }

    /** The final amplitudes of the next target, once all within reach of it have been added. */
    float[] amplitudes(Target target, double time) {
        double centre = time / slotLength - 0.5;
        double radius = SLOTS_IN_REACH - 1;
        while (slots.get(0).index < centre - radius) {
            slots.remove(0);
        }
        double depth = Target.departure(target.step());
        double own = depth == 0 ? Double.NaN : gain(target);
        if (Double.isNaN(own)) {
            return target.amplitudes();
        }
        Slot sum = new Slot(0);
        double duration = 0;
        for (int i = 0; i < slots.size() && slots.get(i).index < centre + radius; i++) {
            double weight = radius - Math.abs(slots.get(i).index - centre);
            sum.add(slots.get(i), weight);
            duration += weight * slotLength;
        }
        // Where the upper band is as good as empty, harmonics keep the power per Hz.
        double floor = EMPTY_BAND * sum.power + Double.MIN_NORMAL;
        double most =
                TOLERANCE + depth * Math.log((sum.upperBefore + floor) / (sum.upperAfter + floor / target.step())) / 2;
        most += Math.max(0, Math.log(UNHEARD_BREATH * sum.upperBefore / (sum.breath + Double.MIN_NORMAL)) / 2);
        double mean = sum.power > 0 ? sum.gain / sum.power : own;
        double shortfall = clamp((mean - most) / SHAPELESS, 0, 1);
        double shape = 1 - shortfall * shortfall;
        double steadiness = sum.level * sum.level / (duration * sum.power + Double.MIN_NORMAL);
        double swell = shape * SWELL * clamp((steadiness - SPOKEN) / (HELD - SPOKEN), 0, 1);
        double whole = depth * clamp(mean, own - swell, own + swell);
        double common = Math.min(whole, most);
        return scaled(target, common, whole - common - shape * TOLERANCE);
    }

    /** Each harmonic's difference between the next frame and the last ones, where all have it. */
    private float[] flutter(float[] amplitudes) {
        recent.add(amplitudes);
        if (recent.size() <= (DIFFERENCE.length - 1) * PERIOD_FRAMES) {
            return new float[0];
        }
        float[] flutter =
                new float[recent.stream().mapToInt(frame -> frame.length).min().orElse(0)];
        for (int i = 0; i < DIFFERENCE.length; i++) {
            ArrayLoops.addScaled(recent.get(i * PERIOD_FRAMES), DIFFERENCE[i], flutter, flutter.length);
        }
        recent.remove(0);
        return flutter;
    }

    /** The gain that gives a target its source's power, or NaN if either is silent. */
    private static double gain(Target target) {
        double before = HarmonicFrame.power(target.source().amplitudes());
        double after = HarmonicFrame.power(target.amplitudes());
        return before > 0 && after > 0 ? Math.log(before / after) / 2 : Double.NaN;
    }

    /** The target's amplitudes with a common gain, and then with the further power of the gain {@code rest}, if positive. */
    private static float[] scaled(Target target, double common, double rest) {
        float[] amplitudes = target.amplitudes().clone();
        float factor = (float) Math.exp(common);
        double power = 0;
        for (int k = 0; k < amplitudes.length; k++) {
            amplitudes[k] *= factor;
            power += (double) amplitudes[k] * amplitudes[k];
        }
        if (rest <= 0) {
            return amplitudes;
        }
        double[] gaps = inheritedPowers(target);
        for (int k = 0; k < gaps.length; k++) {
            gaps[k] -= (double) amplitudes[k] * amplitudes[k];
        }
        double left = waterLevel(gaps, power * Math.expm1(2 * rest));
        for (int k = 0; k < gaps.length; k++) {
            if (gaps[k] > left) {
                amplitudes[k] = (float) Math.sqrt((double) amplitudes[k] * amplitudes[k] + gaps[k] - left);
            }
        }
        return amplitudes;
    }

    /** The new harmonics' powers if each old harmonic shared its own among those that descend from it. */
    private static double[] inheritedPowers(Target target) {
        float[] old = target.source().amplitudes();
        Neighbours neighbours = new Neighbours(target.step(), old.length);
        double[] powers = new double[target.amplitudes().length];
        double[] shares = new double[old.length];
        for (int j = 1; j <= powers.length; j++) {
            for (int k = neighbours.first(j); k <= neighbours.last(j); k++) {
                shares[k - 1] += neighbours.weight(j, k);
            }
        }
        for (int j = 1; j <= powers.length; j++) {
            powers[j - 1] = neighbours.sum(j, k -> shares[k] > 0 ? (double) old[k] * old[k] / shares[k] : 0);
        }
        return powers;
    }

    /** The level, 0 at least, above which the gaps add up to {@code total}. Only the widest gaps are narrowed. */
    private static double waterLevel(double[] gaps, double total) {
        double level = 0;
        while (true) {
            double sum = 0;
            int above = 0;
            for (double gap : gaps) {
                sum += gap > level ? gap : 0;
                above += gap > level ? 1 : 0;
            }
            double next = (sum - total) / above;
            if (!(next > level)) {
                return level;
            }
            level = next;
        }
    }

    private static double upperPower(float[] amplitudes, double spacingHz) {
        return upperPower(amplitudes, amplitudes.length, spacingHz);
    }

    /** The power that the first {@code count} harmonics have in the upper band. */
    static double upperPower(float[] amplitudes, int count, double spacingHz) {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            sum += upperShare((k + 1) * spacingHz) * amplitudes[k] * amplitudes[k];
        }
        return sum;
    }

    /** How far a frequency of the input belongs to the upper band, from 0 to 1. */
    static double upperShare(double hz) {
        return clamp((hz - UPPER_FROM) / (UPPER_FULL - UPPER_FROM), 0, 1);
    }

    private static double clamp(double value, double least, double most) {
        return value < least ? least : value > most ? most : value;
    }

    /** Integrals over one slot of time. The gain is weighted by the power. */
    private static final class Slot {
        final long index;
        double level;
        double power;
        double gain;
        double upperBefore;
        double upperAfter;
        double breath;

        Slot(long index) {
            this.index = index;
        }

        void add(Slot other, double weight) {
            level += weight * other.level;
            power += weight * other.power;
            gain += weight * other.gain;
            upperBefore += weight * other.upperBefore;
            upperAfter += weight * other.upperAfter;
            breath += weight * other.breath;
        }
    }
}
