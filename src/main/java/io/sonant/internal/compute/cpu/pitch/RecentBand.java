package io.sonant.internal.compute.cpu.pitch;

import io.sonant.internal.compute.pitch.Band;
import io.sonant.internal.compute.pitch.BandBatch;
import io.sonant.internal.compute.pitch.BandLevels;
import io.sonant.internal.compute.pitch.Decimator;
import io.sonant.internal.compute.pitch.SalienceBatch;
import io.sonant.internal.compute.pitch.StepLevels;
import io.sonant.internal.dsp.RecentSound;
import java.util.Arrays;
import java.util.List;

/**
 * The causal form of a {@link Band} with its {@link StepLevels} and its floor. It grows by a step at a time, and knows only the
 * past. Belongs to one thread.
 */
final class RecentBand {
    /** The levels of a step, in units of 20 dB. They are taken around the time that lies {@link RecentPitch#LAG_STEPS} back. */
    static final List<String> LEVELS =
            List.of("smooth level", "level over background", "own level", "newest level", "hiss", "murmur");

    /** The decimator has to wait for so many samples of the band. */
    static final int DELAY = 5;

    private static final int MOST_SPOTS = 48;

    /** In fewer spots, a voice that goes on would pass for the floor. */
    private static final int LEAST_SPOTS = 4;

    private static final int SPOT_REACH = 3 * SalienceBatch.LONG_WINDOW / 2;
    private static final int KEPT_STEPS = 6;
    private static final int BLOCKS = BandLevels.REACH_STEPS / BandLevels.BLOCK_STEPS;
    private static final double POLE = Math.exp(-2 * Math.PI * BandBatch.EMPHASIS_HZ / SalienceBatch.RATE);

    /** Its sample n lies at n - DELAY samples of the band after the stream's start. */
    final RecentSound sound = new RecentSound((MOST_SPOTS + 1) * StepLevels.SPOT_STEPS * Band.HOP);

    final float[] levels = new float[LEVELS.size()];
    final float[] floor = new float[SaliencePlanes.LONG_BINS];
    float suppression;

    private final Decimator decimator;
    private final SaliencePlanes planes;
    private final BandLevels loudness = new BandLevels(BandLevels.REACH_STEPS);
    private final int[] spots = new int[MOST_SPOTS];

    // The mean squares of the last steps, the newest first: with emphasis, without, and in the stream itself.
    private final double[] power = new double[KEPT_STEPS];
    private final double[] lowPower = new double[KEPT_STEPS];
    private final double[] fullPower = new double[KEPT_STEPS];
    private long steps;
    private double emphasised;
    private double blockPower;
    private boolean hasGap;
    private float voice;
    private float background;

    /** Bit i says whether the spot that is i back is free of digital silence, which says nothing about the noise. */
    private long usableSpots;

    /** The planes measure the floor, and are told of it. */
    RecentBand(int rate, SaliencePlanes planes) {
        decimator = Decimator.of(rate);
        this.planes = planes;
        clear();
    }

    /** The number of steps so far. */
    long steps() {
        return steps;
    }

    /** The number of samples that the stream must have for the next step. */
    long due() {
        return (steps + 1) * decimator.rate() / Band.STEPS_PER_SECOND;
    }

    /** Takes the next step of the stream. */
    void advance(RecentSound stream) {
        System.arraycopy(power, 0, power, 1, KEPT_STEPS - 1);
        System.arraycopy(lowPower, 0, lowPower, 1, KEPT_STEPS - 1);
        System.arraycopy(fullPower, 0, fullPower, 1, KEPT_STEPS - 1);
        decimate(stream);
        int length = decimator.rate() / Band.STEPS_PER_SECOND;
        double squares = 0;
        for (int end = stream.index(due()), n = end - length; n < end; n++) {
            squares += stream.samples()[n] * stream.samples()[n];
        }
        fullPower[0] = squares / length;
        blockPower += power[0] / BandLevels.BLOCK_STEPS;
        hasGap |= power[0] < StepLevels.LEAST_POWER;
        if (++steps % BandLevels.BLOCK_STEPS == 0) {
            endBlock();
        }
        double smooth = level(power, 2, KEPT_STEPS);
        double low = level(lowPower, 2, KEPT_STEPS);
        levels[0] = StepLevels.limit((float) (smooth - voice));
        levels[1] = StepLevels.limit((float) (smooth - background - 1));
        levels[2] = StepLevels.limit(2 * (float) (level(power, 3, 5) - smooth));
        levels[3] = StepLevels.limit(2 * (float) (level(power, 0, 2) - smooth));
        levels[4] = StepLevels.limit((float) (level(fullPower, 2, KEPT_STEPS) - low));
        levels[5] = StepLevels.limit((float) (low - smooth));
    }

    /** Whether there is no sound around the time of the levels. */
    boolean isSilent() {
        return power[2] + power[3] + power[4] < StepLevels.LEAST_POWER;
    }

    /** Starts a new stream. */
    void clear() {
        sound.clear();
        loudness.clear();
        Arrays.fill(power, 0);
        Arrays.fill(lowPower, 0);
        Arrays.fill(fullPower, 0);
        steps = 0;
        emphasised = 0;
        blockPower = 0;
        hasGap = true;
        usableSpots = 0;
        endBlock();
    }

    private void decimate(RecentSound stream) {
        float[][] kernels = decimator.kernels();
        float[] input = stream.samples();
        power[0] = 0;
        lowPower[0] = 0;
        for (int n = 0; n < Band.HOP; n++) {
            long position = (sound.count() - DELAY) * decimator.rate();
            float[] kernel = kernels[Math.floorMod(position, SalienceBatch.RATE) * kernels.length / SalienceBatch.RATE];
            int start = stream.index(Math.floorDiv(position, SalienceBatch.RATE) - (kernel.length / 2 - 1));
            float sample = 0;
            for (int k = 0; k < kernel.length; k++) {
                sample += kernel[k] * input[start + k];
            }
            emphasised = POLE * emphasised + sample - sound.at(sound.count() - 1);
            sound.add(sample);
            power[0] += emphasised * emphasised / Band.HOP;
            lowPower[0] += sample * sample / Band.HOP;
        }
        emphasised = Math.abs(emphasised) < Float.MIN_NORMAL ? 0 : emphasised;
    }

    private void endBlock() {
        loudness.slide(blockPower, hasGap);
        voice = loudness.voice(BLOCKS - 1) / 20;
        background = loudness.background(BLOCKS - 1) / 20;
        if (steps % StepLevels.SPOT_STEPS == 0) {
            usableSpots = usableSpots << 1 | (hasGap ? 0 : 1);
            measureFloor();
            hasGap = false;
        }
        blockPower = 0;
    }

    private void measureFloor() {
        int count = 0;
        for (int back = 0; back < MOST_SPOTS; back++) {
            if ((usableSpots >> back & 1) != 0) {
                spots[count++] =
                        sound.index(sound.count() - SPOT_REACH - (long) back * StepLevels.SPOT_STEPS * Band.HOP);
            }
        }
        suppression = planes.floor(sound.samples(), spots, count < LEAST_SPOTS ? 0 : count, floor);
        planes.suppress(floor, suppression);
    }

    private static double level(double[] powers, int from, int to) {
        double sum = 0;
        for (int back = from; back < to; back++) {
            sum += powers[back];
        }
        return Math.log10(sum / (to - from) + StepLevels.LEAST_POWER) / 2;
    }
}
