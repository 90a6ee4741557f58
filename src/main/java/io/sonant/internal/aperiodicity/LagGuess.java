package io.sonant.internal.aperiodicity;

import io.sonant.internal.compute.AperiodicityRequest;
import io.sonant.internal.compute.Recording;
import java.util.Arrays;

/** How much later each instant of a voiced run recurs, as far as F0 tells. Lags are in samples. */
final class LagGuess {
    /** High voices are predicted from several periods away: noise in a narrow formant still resembles itself nearer. */
    private static final double USUAL_LAG_SECONDS = 0.0055;

    /** How far the period around a run may exceed the longest one in it. */
    private static final double PERIOD_ALLOWANCE = 1.25;

    private static final int SMOOTHING_PASSES = 4;

    private final Recording recording;
    private final int periods;
    private final double lagAtLowest;

    /** For a run whose lowest F0 is given. */
    LagGuess(Recording recording, double lowestHz) {
        this.recording = recording;
        periods = (int) Math.max(1, Math.round(lowestHz * USUAL_LAG_SECONDS));
        lagAtLowest = periods * recording.period(lowestHz);
    }

    /** No lag is longer. */
    double longest() {
        return PERIOD_ALLOWANCE * lagAtLowest;
    }

    /** The lag at each knot of a stretch of sound. Knots that are unvoiced or too low continue their neighbours. */
    double[] lags(long start, int length) {
        int rate = recording.rate();
        int spacing = AperiodicityRequest.knotSpacing(rate);
        double span = (double) periods * rate;
        double[] lags = new double[length / spacing];
        double lag = lagAtLowest;
        boolean found = false;
        for (int knot = 0; knot < lags.length; knot++) {
            double position = start + (double) knot * spacing;
            double here = recording.f0().at(position / rate);
            double midway = recording.f0().at((position + (here > 0 ? span / here : lag) / 2) / rate);
            if (midway * longest() >= span) {
                lag = span / midway;
                if (!found) {
                    Arrays.fill(lags, 0, knot, lag);
                }
                found = true;
            }
            lags[knot] = lag;
        }
        for (int pass = 0; pass < SMOOTHING_PASSES; pass++) {
            smooth(lags);
        }
        return lags;
    }

    /** A slow error can be measured and corrected, but a track's jitter from frame to frame cannot. Jumps are kept. */
    private static void smooth(double[] lags) {
        double before = lags[0];
        for (int knot = 1; knot < lags.length - 1; knot++) {
            double here = lags[knot];
            double bend = before - 2 * here + lags[knot + 1];
            lags[knot] += Math.abs(bend) < AperiodicityRequest.MAX_CORRECTION * here ? bend / 4 : 0;
            before = here;
        }
    }
}
