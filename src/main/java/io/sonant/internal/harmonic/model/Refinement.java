package io.sonant.internal.harmonic.model;

import io.sonant.internal.dsp.batch.RowBatch;
import java.util.Arrays;

/**
 * Adaptive iterative refinement of the F0 curve. Each pass fits the quasi-harmonic model along the present curve and
 * corrects F0 at every voiced instant by the mismatch that the fit shows. A harmonic shows it only while it is still
 * inside its window's main lobe, so an instant starts with a few harmonics and trusts more as its correction shrinks.
 */
final class Refinement {
    /** F0 stays within this ratio of the track. */
    static final double LEASH = 1.1;

    static final int LEAST_PASSES = 2;
    private static final int MOST_PASSES = 5;

    /** Instants whose mean correction was under this share of F0 are left alone. */
    private static final double SETTLED = 0.002;

    static final int FIRST_HARMONICS = 8;

    /** A harmonic is trusted if the last correction moved it by less than this share of F0. */
    private static final double CAPTURE = 0.2;

    /** The count grows by this factor a pass at most: one small correction may be luck. */
    private static final int GROWTH = 4;

    private final PeriodInstants instants;
    private final HarmonicFit fit;
    private final double[] tracked;
    private final double[] corrected;
    private final double[] lastChange;
    private final int[] harmonics;

    Refinement(PeriodInstants instants, HarmonicFit fit) {
        this.instants = instants;
        this.fit = fit;
        tracked = instants.f0.clone();
        corrected = instants.f0.clone();
        lastChange = new double[instants.count];
        harmonics = new int[instants.count];
        Arrays.fill(harmonics, FIRST_HARMONICS);
    }

    /** Corrects F0 at the instants from {@code from} until {@code to}. */
    void refine(int from, int to) {
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            int first = from;
            while (first < to) {
                int count = 0;
                double change = 0;
                for (; count < RowBatch.CAPACITY && first + count < to && instants.voiced[first + count]; count++) {
                    change += lastChange[first + count];
                }
                if (count > 0 && (pass < LEAST_PASSES || change > SETTLED * count)) {
                    correct(first, count);
                }
                first += Math.max(1, count);
            }
            System.arraycopy(corrected, from, instants.f0, from, Math.max(0, to - from));
            instants.integrate();
        }
    }

    private void correct(int first, int count) {
        fit.fitQuasiHarmonic(instants, first, count);
        for (int i = first; i < first + count; i++) {
            double f0 = instants.f0[i];
            double mismatch = fit.mismatch(i - first, Math.min(harmonics[i], HarmonicFrame.harmonicsBelowNyquist(f0)));
            corrected[i] = leashed(f0 * (1 + mismatch), tracked[i]);
            lastChange[i] = Math.abs(corrected[i] / f0 - 1);
            harmonics[i] = trusted(harmonics[i], mismatch);
        }
    }

    /** An F0, as far as it is near the track's. */
    static double leashed(double f0, double tracked) {
        return Math.max(tracked / LEASH, Math.min(tracked * LEASH, f0));
    }

    /** The harmonics that the next pass reads, after one that read so many and found a mismatch. */
    static int trusted(int harmonics, double mismatch) {
        return (int) Math.max(FIRST_HARMONICS, Math.min(GROWTH * harmonics, CAPTURE / Math.abs(mismatch)));
    }
}
