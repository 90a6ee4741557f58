package io.sonant.internal.compute.cpu.aperiodicity;

import static io.sonant.internal.simd.Tiles.LANES;

import io.sonant.internal.compute.AperiodicityRequest;
import io.sonant.internal.compute.NoiseBands;
import io.sonant.internal.dsp.Turns;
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

    /** A band whose phase is less certain than this, in square radians, could be unwrapped to the wrong turn. */
    private static final double MAX_PHASE_VARIANCE = 2;

    private static final double LEAST_INCOHERENCE = 1e-3;
    private static final double NEIGHBOUR_WEIGHT = 0.05;

    private final NoiseBands bands;
    private final BandCovariance covariance;
    private final int spacing;
    private final int edge;
    private final int[] starts = new int[LANES];
    private double[] lags = new double[0];
    private double[] corrections = new double[0];
    private double[] weights = new double[0];
    private int knots;

    PeriodMap(int rate) {
        bands = NoiseBands.forLags(rate);
        spacing = AperiodicityRequest.knotSpacing(rate);
        edge = AperiodicityRequest.unmeasuredKnots(rate);
        covariance = new BandCovariance(bands, 2);
    }

    /** Takes the guessed lags, and corrects them by the sound itself. {@code scratch} is as long as the excerpt. */
    void refine(double[] guess, InterpolatedSound excerpt, float[] scratch) {
        knots = guess.length;
        if (lags.length < knots) {
            lags = new double[2 * knots];
            corrections = new double[2 * knots];
            weights = new double[2 * knots];
        }
        System.arraycopy(guess, 0, lags, 0, knots);
        Arrays.fill(corrections, 0, knots, 0);
        Arrays.fill(weights, 0, knots, 0);
        nextPeriod(excerpt, scratch);
        for (int first = edge; first < knots - edge; first += LANES) {
            int lanes = Math.min(LANES, knots - edge - first);
            for (int lane = 0; lane < LANES; lane++) {
                starts[lane] = (first + Math.min(lane, lanes - 1)) * spacing - bands.windowLength() / 2;
            }
            covariance.measure(starts, 0, excerpt.samples());
            covariance.measure(starts, 1, scratch);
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
            double limit = AperiodicityRequest.MAX_CORRECTION * lags[knot];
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
            double turns = -Turns.of(re, im) - frequency * correction / (2 * Math.PI);
            double precision = 2 * evidence / (1 + LEAST_INCOHERENCE - coherence);
            information += precision * frequency * frequency;
            correction += 2 * Math.PI * Turns.wrap(turns) * precision * frequency / information;
        }
        corrections[knot] = correction;
        weights[knot] = information;
    }
}
