package io.sonant.internal.compute.pitch;

import java.util.Arrays;

/**
 * The level of a whole recording's band in blocks of 0.1 s, in dB. From it come the level of the voice around any time
 * and that of the background, so that voicing depends on neither the gain, nor its drift, nor one loud noise.
 */
public final class BandLevels {
    public static final int BLOCK_STEPS = 20;

    /** How far to each side of a block its answers look. */
    public static final int REACH_STEPS = 20 * Band.STEPS_PER_SECOND;

    private static final float SILENCE_DB = -1000;

    /** The voice's level is that of the fourth loudest block nearby, so that a click or a thump does not set it. */
    private static final int RANK = 4;

    /** Beyond a second away, a block counts this much less for each square root of a second. */
    private static final float FADE_DB = 8;

    private static final int BLOCKS_PER_SECOND = Band.STEPS_PER_SECOND / BLOCK_STEPS;
    private static final int VOICE_BLOCKS = REACH_STEPS / BLOCK_STEPS;
    private static final int RECENT_BLOCKS = 5 * BLOCKS_PER_SECOND / 2;
    private static final int BACKGROUND_BLOCKS = 5 * BLOCKS_PER_SECOND;

    private static final float[] NO_FADES = new float[RECENT_BLOCKS + 1];

    private final float[] levels;

    /** Whether a block holds digital silence, which says nothing of the background. */
    private final boolean[] gaps;

    private final float[] fades = new float[VOICE_BLOCKS + 1];

    /** For a recording of {@code steps} steps. A last, partial block is left out unless it is the only one. */
    public BandLevels(int steps) {
        levels = new float[Math.max(1, steps / BLOCK_STEPS)];
        gaps = new boolean[levels.length];
        for (int distance = BLOCKS_PER_SECOND; distance < fades.length; distance++) {
            fades[distance] = FADE_DB * (float) Math.sqrt((double) distance / BLOCKS_PER_SECOND - 1);
        }
    }

    public static float decibels(double power) {
        return power > 0 ? (float) (10 * Math.log10(power)) : SILENCE_DB;
    }

    /** Records the blocks from step {@code from} to before {@code to}. Threads may record different blocks at once. */
    public void measure(Band band, int from, int to) {
        for (int block = from / BLOCK_STEPS; block < levels.length && block * BLOCK_STEPS < to; block++) {
            int start = block * BLOCK_STEPS;
            double sum = 0;
            for (int step = start; step < Math.min(to, start + BLOCK_STEPS); step++) {
                sum += band.power()[step - band.place().first() + Band.REACH];
                gaps[block] |= band.isSilent(step - band.place().first());
            }
            levels[block] = decibels(
                    sum / BLOCK_STEPS * band.place().scale() * band.place().scale());
        }
    }

    /** Drops the first block, and appends one of this mean square. That is how a stream keeps its last seconds. */
    public void slide(double power, boolean hasGap) {
        System.arraycopy(levels, 1, levels, 0, levels.length - 1);
        System.arraycopy(gaps, 1, gaps, 0, gaps.length - 1);
        levels[levels.length - 1] = decibels(power);
        gaps[gaps.length - 1] = hasGap;
    }

    /** Makes all blocks silent. */
    public void clear() {
        Arrays.fill(levels, SILENCE_DB);
        Arrays.fill(gaps, true);
    }

    /** The level of the voice around a block. */
    public float voice(int block) {
        return ranked(block, -VOICE_BLOCKS, VOICE_BLOCKS, RANK, fades);
    }

    /** The level of the loudest sound in a block and the seconds before it, a single click apart. */
    public float before(int block) {
        return ranked(block, -RECENT_BLOCKS, 0, 2, NO_FADES);
    }

    /** The same for the seconds after a block. */
    public float after(int block) {
        return ranked(block, block + 1 < levels.length ? 1 : 0, RECENT_BLOCKS, 2, NO_FADES);
    }

    /** The level of a rank up to 4 among the blocks from {@code first} to {@code last} places on, less what distance takes. */
    private float ranked(int block, int first, int last, int rank, float[] losses) {
        int centre = Math.min(block, levels.length - 1);
        int from = Math.max(0, centre + first);
        int to = Math.min(levels.length, centre + last + 1);
        float top = 2 * SILENCE_DB;
        float second = top;
        float third = top;
        float fourth = top;
        for (int i = from; i < to; i++) {
            float level = levels[i] - losses[Math.abs(i - centre)];
            if (level > fourth) {
                fourth = Math.min(level, third);
                third = Math.max(third, Math.min(level, second));
                second = Math.max(second, Math.min(level, top));
                top = Math.max(top, level);
            }
        }
        return switch (Math.min(rank, to - from)) {
            case 1 -> top;
            case 2 -> second;
            case 3 -> third;
            default -> fourth;
        };
    }

    /** The level of the quietest block around one, not counting digital silence. */
    public float background(int block) {
        float quietest = -SILENCE_DB;
        float withGaps = -SILENCE_DB;
        int end = Math.min(levels.length, block + BACKGROUND_BLOCKS);
        for (int i = Math.max(0, block - BACKGROUND_BLOCKS); i < end; i++) {
            quietest = levels[i] < quietest && !gaps[i] ? levels[i] : quietest;
            withGaps = levels[i] < withGaps && levels[i] > SILENCE_DB ? levels[i] : withGaps;
        }
        return quietest < -SILENCE_DB ? quietest : withGaps;
    }
}
