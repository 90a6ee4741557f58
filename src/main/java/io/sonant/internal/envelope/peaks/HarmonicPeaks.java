package io.sonant.internal.envelope.peaks;

import io.sonant.internal.dsp.Signal;
import io.sonant.internal.dsp.batch.BlackmanSpectra;
import io.sonant.internal.dsp.batch.RowBatch;
import java.util.Arrays;

/**
 * The height of every harmonic at each of some instants, as ln power on WORLD's scale, by peak picking in
 * {@link BlackmanSpectra}. The peaks' frequencies also correct the given F0, since an error of 1 % puts harmonic 50
 * halfway to its neighbour; the harmonics then count as lying at whole multiples of that F0.
 */
public final class HarmonicPeaks {
    private static final double MAX_CORRECTION = 0.03;
    private static final int CORRECTING_HARMONICS = 30;
    private static final double CORRECTING_HZ = 5000;

    /** The given F0 counts as much as a peak at the third harmonic. */
    private static final double GIVEN_WEIGHT = 3 * 3;

    /** 22 dB. A peak further under the strongest may be noise, and counts in proportion to its power. */
    private static final float TRUSTED_DEPTH = 5;

    /** Beside a deep notch a parabola would rise further over its highest bin than any lobe of the window can. */
    private static final float MAX_RISE = 0.2f;

    /** Over a half, so that a peak is found even when the harmonic was expected midway between two. */
    private static final float SEARCH_SHARE = 0.65f;

    /** The peaks of noise lie 2 dB, or 0.5, under its variance on average, and 60 % of their power is astray. */
    private static final float NOISE_LOSS = 0.8f;

    /** A peak this share of F0 off its place counts as wholly astray. */
    private static final float ASTRAY = 0.2f;

    private final int rate;
    private final double[] givenF0;
    private final double[] f0;
    private final int[] starts;
    private final int[] counts;
    private final float[] heights;
    private final float[] noiseLosses;

    /** How far each correcting harmonic of the last instant lay from its place, as a share of F0; NaN without a peak. */
    private final float[] offsets = new float[CORRECTING_HARMONICS + 1];

    /** The frequency in bins of the peak that was picked last, or 0 if there was none. */
    private float peakBin;

    /** Picks the peaks. */
    public HarmonicPeaks(Signal signal, EvenInstants instants) {
        rate = signal.rate();
        givenF0 = instants.f0();
        f0 = givenF0.clone();
        starts = new int[f0.length + 1];
        counts = new int[f0.length];
        noiseLosses = new float[f0.length];
        for (int i = 0; i < f0.length; i++) {
            starts[i + 1] = starts[i] + (f0[i] > 0 ? harmonicsOf(f0[i] * (1 - MAX_CORRECTION)) + 1 : 0);
        }
        heights = new float[starts[f0.length]];
        BlackmanSpectra.forEach(signal, instants.centers(), givenF0, (spectra, fft, members, count) -> {
            for (int frame = 0; frame < count; frame++) {
                pickAll(spectra, frame, fft.size(), members[frame]);
            }
        });
    }

    public int rate() {
        return rate;
    }

    int instants() {
        return f0.length;
    }

    /** The corrected F0 in Hz, 0 if the instant is unvoiced. */
    public double f0(int instant) {
        return f0[instant];
    }

    /** The F0 that was given, which is often the smoother one. */
    double givenF0(int instant) {
        return givenF0[instant];
    }

    /** The number of harmonics: 0 if the instant is unvoiced, else at least 1. */
    public int count(int instant) {
        return counts[instant];
    }

    /** The voiced instants, ascending. */
    public int[] voiced() {
        int[] voiced = new int[counts.length];
        int found = 0;
        for (int i = 0; i < counts.length; i++) {
            if (counts[i] > 0) {
                voiced[found++] = i;
            }
        }
        return Arrays.copyOf(voiced, found);
    }

    /** The number of harmonics up to a frequency, but at least 1. */
    public int countUpTo(int instant, double hz) {
        return Math.min(counts[instant], Math.max(1, (int) (hz / f0[instant])));
    }

    /** The ln power of a harmonic, counted from 1. */
    public float height(int instant, int harmonic) {
        return heights[starts[instant] + harmonic - 1];
    }

    /**
     * By how much a mean of the heights reads under the instant's power: 0 for a voice, and 2 dB on average for noise that
     * is only marked voiced, whose peaks scatter widely.
     */
    public float noiseLoss(int instant) {
        return noiseLosses[instant];
    }

    /** Nearer to half the rate than half of F0, a harmonic merges with its mirror image. */
    private int harmonicsOf(double hz) {
        return Math.max(1, (int) (0.5 * rate / hz - 0.5));
    }

    private void pickAll(RowBatch spectra, int frame, int size, int instant) {
        double given = f0[instant] * size / rate;
        double highest = Math.min(given * (1 + MAX_CORRECTION), 0.5 * size);
        double spacing = given;
        double weights = GIVEN_WEIGHT;
        double weighted = weights * given;
        float strongest = Float.NEGATIVE_INFINITY;
        int correcting = (int) Math.min(CORRECTING_HARMONICS, Math.max(3, CORRECTING_HZ / f0[instant]));
        int harmonic = 1;
        for (; harmonic <= correcting && (harmonic + 1) * spacing < 0.5 * size; harmonic++) {
            float height = pick(spectra, frame, size / 2, (float) (harmonic * spacing), (float) spacing);
            heights[starts[instant] + harmonic - 1] = height;
            offsets[harmonic] = peakBin > 0 ? (float) (peakBin / spacing - harmonic) : Float.NaN;
            if (peakBin > 0) {
                // Least squares for peakBin = harmonic * spacing.
                strongest = height > strongest ? height : strongest;
                double weight = harmonic * roughExp(Math.min(0, height - strongest + TRUSTED_DEPTH));
                weighted += weight * peakBin;
                weights += weight * harmonic;
                double fitted = weighted / weights;
                spacing = fitted > highest ? highest : Math.max(fitted, given * (1 - MAX_CORRECTION));
            }
        }
        noiseLosses[instant] = NOISE_LOSS * shareAstray(instant, harmonic - 1, strongest);
        f0[instant] = spacing * rate / size;
        counts[instant] = harmonicsOf(f0[instant]);
        for (; harmonic <= counts[instant]; harmonic++) {
            heights[starts[instant] + harmonic - 1] =
                    pick(spectra, frame, size / 2, (float) (harmonic * spacing), (float) spacing);
        }
    }

    /** The share of the first peaks' power that is off its place, and out of step with the peak below as well. */
    private float shareAstray(int instant, int harmonics, float strongest) {
        float astray = 0;
        float total = Float.MIN_NORMAL;
        float below = 0;
        for (int harmonic = 1; harmonic <= harmonics; harmonic++) {
            float offset = offsets[harmonic];
            if (!Float.isNaN(offset)) {
                // A wrong F0 moves neighbouring harmonics alike.
                float distance = Math.min(Math.abs(offset), Math.abs(offset - below)) / ASTRAY;
                float power = roughExp(Math.max(-2 * TRUSTED_DEPTH, height(instant, harmonic) - strongest));
                astray += power * Math.min(1, distance * distance);
                total += power;
                below = offset;
            }
        }
        return astray / total;
    }

    /**
     * Climbs from a harmonic's expected bin to the nearest peak that cannot be a neighbour's. A weak harmonic on the flank
     * of a strong one has none; it is read where it is expected, which is where the window has its neighbours' zeros.
     */
    private float pick(RowBatch spectra, int frame, int lastBin, float expected, float spacing) {
        int nearest = Math.max(1, Math.min(lastBin - 1, (int) (expected + 0.5f)));
        int direction = spectra.get(frame, nearest + 1) > spectra.get(frame, nearest - 1) ? 1 : -1;
        int limit = direction > 0
                ? Math.min(lastBin - 1, (int) (expected + SEARCH_SHARE * spacing))
                : Math.max(1, (int) (expected - SEARCH_SHARE * spacing) + 1);
        int bin = nearest;
        while ((limit - bin) * direction > 0 && spectra.get(frame, bin + direction) > spectra.get(frame, bin)) {
            bin += direction;
        }
        float below = spectra.get(frame, bin - 1);
        float middle = spectra.get(frame, bin);
        float above = spectra.get(frame, bin + 1);
        if (middle <= below || middle < above) {
            peakBin = 0;
            float share = expected - nearest;
            float height = spectra.get(frame, nearest);
            return height + Math.abs(share) * (spectra.get(frame, nearest + (share < 0 ? -1 : 1)) - height);
        }
        float offset = 0.5f * (above - below) / ((middle - below) + (middle - above));
        peakBin = bin + offset;
        return middle + Math.min(0.25f * (above - below) * offset, MAX_RISE);
    }

    /** exp(x) within 6 %, for |x| under 87, by writing x into a float's exponent. */
    static float roughExp(float x) {
        return Float.intBitsToFloat((int) (x * (float) (0x1p23 / Math.log(2))) + Float.floatToRawIntBits(1));
    }
}
