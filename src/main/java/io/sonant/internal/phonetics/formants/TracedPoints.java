package io.sonant.internal.phonetics.formants;

import io.sonant.internal.envelope.peaks.HarmonicPeaks;
import io.sonant.internal.envelope.peaks.InstantRange;
import java.util.Arrays;

/**
 * The points of the envelope that the harmonics of a steady span have traced. Its instants are sorted into a few groups
 * by their F0, and each group gives one point for each harmonic: the mean frequency and the mean ln power. Belongs to
 * one thread.
 */
final class TracedPoints {
    /** The most points. */
    static final int CAPACITY = 160;

    private static final int MAX_GROUPS = 5;

    /** More points than this are made only when one group has more harmonics. */
    private static final int USUAL_POINTS = 80;

    /** A group's F0 varies by at most this, if there are groups enough: about a bandwidth at the tenth harmonic. */
    private static final double GROUP_HZ = 5;

    /** The share of the band at which a point has half its weight. */
    private static final double KNEE = 0.6;

    /** As ln power: 200 dB under full scale, and 85 dB under the strongest harmonic. */
    private static final double SILENCE = -46;

    private static final double DEPTH = 19.6;

    final double[] hz = new double[CAPACITY];
    final double[] heights = new double[CAPACITY];

    /** The share of the span that each point stands for. */
    final double[] shares = new double[CAPACITY];

    /** How much each point counts in a fit. */
    final double[] weights = new double[CAPACITY];

    /** Where each group starts, with its first harmonic, and where the last one ends. */
    final int[] starts = new int[MAX_GROUPS + 1];

    int groups;
    private double topHz;

    /** The number of points. */
    int count() {
        return starts[groups];
    }

    /** Takes the harmonics of a span of voiced instants, up to a frequency. The first is always taken. */
    void gather(HarmonicPeaks peaks, InstantRange span, double upToHz) {
        topHz = upToHz;
        double lowest = Double.POSITIVE_INFINITY;
        double highest = 0;
        int harmonics = CAPACITY;
        for (int i = span.start(); i < span.end(); i++) {
            lowest = Math.min(lowest, peaks.f0(i));
            highest = Math.max(highest, peaks.f0(i));
            harmonics = Math.min(harmonics, peaks.countUpTo(i, topHz));
        }
        double range = highest - lowest;
        int bins = Math.max(1, Math.min(Math.min(MAX_GROUPS, USUAL_POINTS / harmonics), 1 + (int) (range / GROUP_HZ)));
        groups = 0;
        for (int bin = 0; bin < bins; bin++) {
            int start = starts[groups];
            Arrays.fill(heights, start, start + harmonics, 0);
            int members = 0;
            double f0 = 0;
            for (int i = span.start(); i < span.end(); i++) {
                if (Math.min(bins - 1, (int) ((peaks.f0(i) - lowest) / range * bins)) == bin) {
                    members++;
                    f0 += peaks.f0(i);
                    for (int h = 0; h < harmonics; h++) {
                        heights[start + h] += peaks.height(i, h + 1);
                    }
                }
            }
            if (members > 0) {
                finishGroup(harmonics, members, f0 / members, (double) members / span.length(), bins);
            }
        }
    }

    /** Whether the harmonic nearest to a frequency holds sound, rather than silence or the window's leakage. */
    boolean isAudibleAt(double frequency) {
        double strongest = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < starts[1]; j++) {
            strongest = Math.max(strongest, heights[j]);
        }
        int nearest = (int) Math.max(1, Math.min(starts[1], Math.round(frequency / hz[0]))) - 1;
        return heights[nearest] > Math.max(SILENCE, strongest - DEPTH);
    }

    private void finishGroup(int harmonics, int members, double f0, double share, int bins) {
        for (int h = 1, j = starts[groups]; h <= harmonics; h++, j++) {
            hz[j] = h * f0;
            heights[j] /= members;
            shares[j] = share;
            // High harmonics are noisier, and the top of the band shows resonances that the model does not have.
            double height = hz[j] / (KNEE * topHz);
            weights[j] = Math.sqrt(bins) * share / (1 + height * height * height * height);
        }
        groups++;
        starts[groups] = starts[groups - 1] + harmonics;
    }
}
