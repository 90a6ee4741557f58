package io.sonant.internal.vocoder;

import static io.sonant.internal.simd.Tiles.LANES;

import io.sonant.data.F0Track;
import java.util.Arrays;

/**
 * Where each instant of an {@link InterpolatedSound} recurs one period later: a lag at evenly spaced knots, linear in between.
 *
 * <p>To see noise 30 dB under a harmonic at 8 kHz, the lag must be right to a microsecond, which no F0 track is. So F0
 * only gives the first guess. The phase between the sound and its next period then corrects it, band by band from
 * the bottom, as a Kalman filter would: each band narrows the lag enough to unwrap the phase of the next.
 *
 * <p>An instance reuses its memory and belongs to one thread.
 */
final class PeriodMap {
    /** The standard deviation that is assumed of F0, as a share of it. */
    private static final double F0_DEVIATION = 0.02;

    /** The largest correction, as a share of the period. */
    private static final double MAX_CORRECTION = 0.1;

    /** A band whose phase is less certain than this, in square radians, could be unwrapped to the wrong turn. */
    private static final double MAX_PHASE_VARIANCE = 2;

    private static final double LEAST_INCOHERENCE = 1e-3;
    private static final double NEIGHBOUR_WEIGHT = 0.05;
    private static final int SMOOTHING_PASSES = 4;

    private final NoiseBands bands;
    private final BandCovariance covariance;
    private final int spacing;
    private final int[] starts = new int[LANES];
    private double[] lags = new double[0];
    private double[] corrections = new double[0];
    private double[] weights = new double[0];
    private int knots;

    PeriodMap(NoiseBands bands, int spacing) {
        this.bands = bands;
        this.spacing = spacing;
        covariance = new BandCovariance(bands, 2);
    }

    /**
     * Takes the lags, of {@code periods} periods each, from F0, for {@code length} samples from {@code start}. Unvoiced knots, and those whose lag is
     * over {@code longest}, continue their neighbours, or take the lag {@code fallback} if they have none.
     */
    void guess(F0Track f0, int rate, long start, int length, int periods, double fallback, double longest) {
        double span = (double) periods * rate;
        knots = length / spacing;
        if (lags.length < knots) {
            lags = new double[2 * knots];
            corrections = new double[2 * knots];
            weights = new double[2 * knots];
        }
        double lag = fallback;
        boolean found = false;
        for (int knot = 0; knot < knots; knot++) {
            double position = start + (double) knot * spacing;
            double here = f0.at(position / rate);
            double midway = f0.at((position + (here > 0 ? span / here : lag) / 2) / rate);
            if (midway * longest >= span) {
                lag = span / midway;
                if (!found) {
                    Arrays.fill(lags, 0, knot, lag);
                }
                found = true;
            }
            lags[knot] = lag;
        }
        for (int pass = 0; pass < SMOOTHING_PASSES; pass++) {
            smoothLags();
        }
    }

    /** A slow error can be measured and corrected, but a track's jitter from frame to frame cannot. Jumps are kept. */
    private void smoothLags() {
        double before = lags[0];
        for (int knot = 1; knot < knots - 1; knot++) {
            double here = lags[knot];
            double bend = before - 2 * here + lags[knot + 1];
            lags[knot] += Math.abs(bend) < MAX_CORRECTION * here ? bend / 4 : 0;
            before = here;
        }
    }

    /** Corrects the lags by the sound itself. {@code scratch} is as long as the excerpt. */
    void refine(InterpolatedSound excerpt, float[] scratch) {
        nextPeriod(excerpt, scratch);
        int edge = bands.windowLength / 2 / spacing + 1;
        Arrays.fill(weights, 0, knots, 0);
        Arrays.fill(corrections, 0, knots, 0);
        for (int first = edge; first < knots - edge; first += LANES) {
            int lanes = Math.min(LANES, knots - edge - first);
            for (int lane = 0; lane < LANES; lane++) {
                starts[lane] = (first + Math.min(lane, lanes - 1)) * spacing - bands.windowLength / 2;
            }
            covariance.measure(starts, excerpt.samples(), scratch);
            for (int lane = 0; lane < lanes; lane++) {
                measureCorrection(first + lane, lane);
            }
        }
        // A knot between two pulses knows little, and follows its neighbours.
        for (int knot = 1; knot < knots - 1; knot++) {
            double before = NEIGHBOUR_WEIGHT * weights[knot - 1];
            double after = NEIGHBOUR_WEIGHT * weights[knot + 1];
            double sum =
                    before * corrections[knot - 1] + weights[knot] * corrections[knot] + after * corrections[knot + 1];
            double correction = sum / (before + weights[knot] + after + Double.MIN_NORMAL);
            double limit = MAX_CORRECTION * lags[knot];
            lags[knot] += Math.max(-limit, Math.min(limit, correction));
        }
    }

    /** target[n] = the sound one period after n, or zero where the excerpt does not reach. */
    void nextPeriod(InterpolatedSound excerpt, float[] target) {
        Arrays.fill(target, 0, knots * spacing, 0);
        for (int knot = 0, n = 0; knot < knots - 1; knot++, n += spacing) {
            excerpt.stretch(n, n + spacing, n + lags[knot], n + spacing + lags[knot + 1], target);
        }
    }

    /** target[n] = the sound one period before n, or zero where the excerpt does not reach. */
    void previousPeriod(InterpolatedSound excerpt, float[] target) {
        Arrays.fill(target, 0, knots * spacing, 0);
        for (int knot = 0, n = 0; knot < knots - 1; knot++, n += spacing) {
            excerpt.stretch(n + lags[knot], n + spacing + lags[knot + 1], n, n + spacing, target);
        }
    }

    private void measureCorrection(int knot, int lane) {
        double deviation = F0_DEVIATION * lags[knot];
        double information = 1 / (deviation * deviation);
        double correction = 0;
        for (int band = 0; band < bands.count(); band++) {
            double re = covariance.real(1, 0, band, lane);
            double im = covariance.imaginary(1, 0, band, lane);
            double powers = covariance.real(0, 0, band, lane) * covariance.real(1, 1, band, lane);
            double coherence = (re * re + im * im) / powers;
            double freedom = bands.freedom(band);
            // Noise alone has a coherence of 1 / freedom. Silence gives NaN, which fails the test too.
            double evidence = coherence * freedom - 1.5;
            if (!(evidence > 0)) {
                continue;
            }
            double frequency = covariance.centroid(0, band, lane);
            if (frequency * frequency > MAX_PHASE_VARIANCE * information) {
                break;
            }
            double turns = -turns(re, im) - frequency * correction / (2 * Math.PI);
            double precision = 2 * evidence / (1 + LEAST_INCOHERENCE - coherence);
            information += precision * frequency * frequency;
            correction += 2 * Math.PI * (turns - Math.rint(turns)) * precision * frequency / information;
        }
        corrections[knot] = correction;
        weights[knot] = information;
    }

    /** The angle of re + i im in turns, to a thousandth of itself; Math.atan2 would double the cost of a knot. */
    private static double turns(double re, double im) {
        double x = Math.abs(re);
        // Halving the angle twice leaves at most pi / 8, where three terms of the series do.
        double half = im / (x + Math.sqrt(x * x + im * im));
        double quarter = half / (1 + Math.sqrt(1 + half * half));
        double z = quarter * quarter;
        double turns = quarter * (1 + z * (z / 5 - 1.0 / 3)) * (2 / Math.PI);
        return re >= 0 ? turns : 0.5 - turns;
    }
}
