package io.sonant.internal.aperiodicity;

import io.sonant.internal.compute.AperiodicityRequest;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** How much later each instant of a voiced run recurs, as far as F0 tells. Lags are in samples. */
public final class LagGuess {
    /** High voices are predicted from several periods away: noise in a narrow formant still resembles itself nearer. */
    private static final double USUAL_LAG_SECONDS = 0.0055;

    /** How far the period around a run may exceed the longest one in it. */
    private static final double PERIOD_ALLOWANCE = 1.25;

    private static final int SMOOTHING_PASSES = 4;

    private final int rate;
    private final DoubleUnaryOperator f0;
    private int periods;
    private double lagAtLowest;

    /** {@code f0} takes a time in seconds to Hz, or to 0. */
    public LagGuess(int rate, DoubleUnaryOperator f0) {
        this.rate = rate;
        this.f0 = f0;
    }

    /** Starts a run with this lowest F0, and the period in samples that is taken for it. */
    public void start(double lowestHz, double period) {
        periods = (int) Math.max(1, Math.round(lowestHz * USUAL_LAG_SECONDS));
        lagAtLowest = periods * period;
    }

    /** No lag is longer. */
    public double longest() {
        return PERIOD_ALLOWANCE * lagAtLowest;
    }

    /** Writes the lag at each knot of a stretch of sound. Knots that are unvoiced or too low continue their neighbours. */
    public void fill(long start, double[] lags) {
        int spacing = AperiodicityRequest.knotSpacing(rate);
        double span = (double) periods * rate;

        double lag = lagAtLowest;
        boolean found = false;
        for (int knot = 0; knot < lags.length; knot++) {
            double position = start + (double) knot * spacing;
            double here = f0.applyAsDouble(position / rate);
            double midway = f0.applyAsDouble((position + (here > 0 ? span / here : lag) / 2) / rate);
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
