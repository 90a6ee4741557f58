package io.sonant.internal.harmonic.change;

import io.sonant.internal.dsp.SplitMix64;

/** Random offsets for the phases of shifted harmonics. They depend only on the seed and on the number of frames so far. */
final class PhaseNoise {
    /** The offsets grow with frequency up to here, the top of the paper's band. */
    private static final double FULL_NOISE_HZ = 8000;

    private final double share;
    private final long seed;
    private long draws;

    PhaseNoise(double share, long seed) {
        this.share = share;
        this.seed = seed;
    }

    /** Changes the first {@code count} phases of the next frame, whose pitch was moved by a ratio to {@code hz}. */
    void add(float[] turns, int count, double ratio, double hz) {
        draws++;
        float range = (float) (share * Target.departure(ratio));
        double growth = hz / FULL_NOISE_HZ;
        // Less noise also starts higher, and leaves alone the low harmonics, where a voice is clean.
        double start = (1 - share) / 2;
        for (int k = 0; range > 0 && k < count; k++) {
            float part = (float) (((k + 1) * growth - start) / (1 - start));
            turns[k] += range * (part < 0 ? 0 : part < 1 ? part : 1) * random(k);
        }
    }

    void clear() {
        draws = 0;
    }

    /** A number from -1/2 to 1/2. */
    private float random(int harmonic) {
        long state = seed * 0xD1342543DE82EF95L + ((draws << 20) + harmonic) * SplitMix64.GAMMA;
        return (int) (SplitMix64.scramble(state) >> 40) * 0x1p-24f;
    }
}
