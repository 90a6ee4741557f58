package io.sonant.internal.compute.pitch;

import static io.sonant.internal.compute.pitch.BandLevels.BLOCK_STEPS;

import io.sonant.internal.dsp.batch.ArrayMath;
import java.util.Arrays;

/**
 * How loud each step of a band is against its surroundings. That tells the voice in front from those behind it, and from
 * a room's echo. All levels are relative, so the gain does not matter, and in units of 20 dB, as the networks take them.
 */
public final class StepLevels {
    private static final float PER_NEPER = (float) (0.5 / Math.log(10));

    /** 140 dB under the band's peak. */
    public static final float LEAST_POWER = 1e-14f;

    /** The floor is measured every so many steps. */
    public static final int SPOT_STEPS = 2 * BLOCK_STEPS;

    /** The band's filters sound this long before a recording does. */
    private static final int RINGING_STEPS = 2;

    /** Half of the three windows of a spot. */
    private static final int SPOT_REACH_STEPS = 3 * SalienceBatch.LONG_WINDOW / 2 / Band.HOP + 1;

    public final Band band;

    /** The level of the voice in the surrounding 40 s, on the band's scale. */
    public final float[] voice;

    /** The step's own level, and that of the 25 ms around it, against the voice. */
    public final float[] own;

    public final float[] smooth;

    /** The loudest sound of the last and of the next seconds, and the quietest of both, against the voice. */
    public final float[] before;

    public final float[] after;
    public final float[] background;

    /** What the band lacks of the recording, which is a fricative's hiss, and what its emphasis lacks of the band. */
    public final float[] hiss;

    public final float[] murmur;

    /** 1 where the 25 ms around a step hold any sound, and otherwise 0. */
    public final float[] sounds;

    private final ArrayMath math = new ArrayMath();

    public StepLevels(Band band, BandLevels loudness) {
        this.band = band;
        int steps = band.steps();
        voice = new float[steps];
        before = new float[steps];
        after = new float[steps];
        background = new float[steps];
        float gain = BandLevels.decibels(band.place().scale() * band.place().scale());
        for (int from = 0; from < steps; from += BLOCK_STEPS) {
            int block = (band.place().first() + from) / BLOCK_STEPS;
            int to = Math.min(steps, from + BLOCK_STEPS);
            float level = loudness.voice(block);
            Arrays.fill(voice, from, to, (level - gain) / 20);
            Arrays.fill(before, from, to, limit((loudness.before(block) - level) / 20));
            Arrays.fill(after, from, to, limit((loudness.after(block) - level) / 20));
            Arrays.fill(background, from, to, limit((loudness.background(block) - level) / 20));
        }
        own = level(Arrays.copyOfRange(band.power(), Band.REACH, Band.REACH + steps));
        smooth = meanOfFive(band.power());
        sounds = new float[steps];
        for (int i = 0; i < steps; i++) {
            sounds[i] = smooth[i] > LEAST_POWER ? 1 : 0;
        }
        level(smooth);
        hiss = level(meanOfFive(band.fullPower()));
        murmur = level(meanOfFive(band.lowPower()));
        for (int i = 0; i < steps; i++) {
            hiss[i] = limit(hiss[i] - murmur[i]);
            murmur[i] = limit(murmur[i] - smooth[i]);
            own[i] = limit(own[i] - voice[i]);
            smooth[i] = limit(smooth[i] - voice[i]);
        }
    }

    /** Keeps a relative level within what the networks have seen. */
    public static float limit(float level) {
        return level < -3.5f ? -3.5f : level > 2 ? 2 : level;
    }

    /** Replaces powers by their levels. */
    public float[] level(float[] powers) {
        math.log(powers, 0, powers.length, LEAST_POWER);
        for (int i = 0; i < powers.length; i++) {
            powers[i] *= PER_NEPER;
        }
        return powers;
    }

    /** The batch that has frames from the first step to the last, or just beyond it. */
    public SalienceBatch salience(Network network) {
        int frames = (band.steps() + Band.FRAME_STEPS - 2) / Band.FRAME_STEPS + 1;
        int reach = network.rowReach();
        float[] levels = new float[2 * (frames + 2 * reach)];
        for (int row = 0; row < frames + 2 * reach; row++) {
            int i = Math.max(0, Math.min(band.steps() - 1, Band.FRAME_STEPS * (row - reach)));
            // A band that holds next to nothing of the sound has only aliases, however loud they are against each
            // other.
            float level = hiss[i] > 1 ? smooth[i] - 2 * (hiss[i] - 1) : smooth[i];
            levels[2 * row] = limit(level);
            levels[2 * row + 1] = limit(level - Math.min(before[i], after[i]));
        }
        int[] spots = new int[band.steps() / SPOT_STEPS + 1];
        int count = 0;
        for (int i = start() + SPOT_REACH_STEPS; i + SPOT_REACH_STEPS < band.steps(); i += SPOT_STEPS) {
            // Digital silence says nothing about the noise elsewhere.
            if (smooth[i - SPOT_REACH_STEPS / 2] > -3.5f && smooth[i + SPOT_REACH_STEPS / 2] > -3.5f) {
                spots[count++] = band.center(i);
            }
        }
        return new SalienceBatch(network, band.samples(), band.center(0), frames, levels, Arrays.copyOf(spots, count));
    }

    /** The first step with sound. The spots are counted from there, so that digital silence in front does not move them. */
    private int start() {
        int step = 0;
        while (step < band.steps() && band.isSilent(step)) {
            step++;
        }
        return step == 0 ? 0 : step + RINGING_STEPS;
    }

    private float[] meanOfFive(float[] powers) {
        float[] means = new float[band.steps()];
        for (int i = 0, n = Band.REACH; i < means.length; i++, n++) {
            means[i] = 0.2f * (powers[n - 2] + powers[n - 1] + powers[n] + powers[n + 1] + powers[n + 2]);
        }
        return means;
    }
}
