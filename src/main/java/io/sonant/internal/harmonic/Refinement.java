package io.sonant.internal.harmonic;

import static io.sonant.internal.simd.Tiles.LANES;

import java.util.Arrays;

/**
 * Adaptive iterative refinement of the F0 curve. Each pass fits the quasi-harmonic model along the present curve and
 * corrects F0 at every voiced instant by the mismatch that the fit shows. A harmonic shows it only while it is still
 * inside its window's main lobe, so an instant starts with a few harmonics and trusts more as its correction shrinks.
 */
final class Refinement {
    static final int PASSES = Integer.getInteger("passes", 3);
    private static final int FIRST_HARMONICS = Integer.getInteger("k0", 6);

    /** A harmonic is trusted if the last correction would have moved it by less than this share of F0. */
    private static final double CAPTURE = Double.parseDouble(System.getProperty("cap", "0.2"));

    /** The count grows by this factor a pass at most: one small correction may be luck. */
    private static final int GROWTH = Integer.getInteger("growth", 3);

    /** F0 stays within this ratio of the track. */
    static final double LEASH = Double.parseDouble(System.getProperty("leash", "1.1"));

    static final boolean ALL = Boolean.getBoolean("all");

    private Refinement() {}

    /** Corrects F0 at the instants from {@code from} until {@code to}. */
    static void refine(Instants instants, int from, int to, HarmonicFit fit) {
        double[] tracked = instants.f0.clone();
        double[] mismatch = new double[instants.count];
        int[] harmonics = new int[instants.count];
        Arrays.fill(harmonics, FIRST_HARMONICS);
        for (int pass = 0; pass < PASSES; pass++) {
            int first = from;
            while (first < to) {
                int lanes = 0;
                while (lanes < LANES && first + lanes < to && (ALL || instants.voiced[first + lanes])) {
                    lanes++;
                }
                if (lanes > 0) {
                    fit.fitQuasiHarmonic(instants, first, lanes);
                }
                for (int i = first; i < first + lanes; i++) {
                    int count = Math.min(harmonics[i], Frame.harmonicsBelowNyquist(instants.f0[i]));
                    mismatch[i] = fit.mismatch(i - first, count);
                    harmonics[i] = (int)
                            Math.max(FIRST_HARMONICS, Math.min(GROWTH * harmonics[i], CAPTURE / Math.abs(mismatch[i])));
                }
                first += Math.max(1, lanes);
            }
            for (int i = from; i < to; i++) {
                double corrected = instants.f0[i] * (1 + mismatch[i]);
                instants.f0[i] = Math.max(tracked[i] / LEASH, Math.min(tracked[i] * LEASH, corrected));
            }
            instants.integrate();
        }
    }
}
