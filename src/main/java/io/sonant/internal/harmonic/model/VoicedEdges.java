package io.sonant.internal.harmonic.model;

import io.sonant.data.F0Track;
import io.sonant.internal.dsp.Signal;
import java.util.function.DoubleBinaryOperator;

/**
 * Carries a tracker's voiced stretches further out. A tracker gives up on the weak ends of a vowel and on the echo of a
 * note. Copied, they would keep their old pitch, and the voice would leap to it.
 */
public final class VoicedEdges {
    /** A period is followed for this long at most, since a hum never ends. */
    private static final double FURTHEST_SECONDS = 0.3;

    private static final double LEAST_CORRELATION = 0.7;

    /** The period changes by this ratio at most from one point of the track to the next. */
    private static final double GLIDE = 1.08;

    /** The correlation spans two periods, and this much at least. */
    private static final double WINDOW_SECONDS = 0.015;

    /** At higher rates it skips samples, or its cost would grow with the square of the rate. */
    private static final int SUMMED_RATE = 16_000;

    /** The outermost periods are too irregular to follow. A vowel dies slowly, but starts fast and often at a burst. */
    static final double LEAD_SECONDS = 0.011;

    static final double TAIL_SECONDS = 0.021;

    private VoicedEdges() {}

    /** The track, voiced as far as the sound goes on repeating at an F0 within the limits, and then a little further. */
    public static F0Track extended(F0Track track, Signal signal, double lowestHz, double highestHz) {
        double[] times = track.seconds();
        double[] hz = track.hz();
        DoubleBinaryOperator follow = (seconds, last) -> {
            double found = signal.rate() / period(signal, seconds, signal.rate() / last);
            return found >= lowestHz && found <= highestHz ? found : 0;
        };
        grow(times, hz, 1, FURTHEST_SECONDS, follow);
        grow(times, hz, -1, FURTHEST_SECONDS, follow);
        grow(times, hz, -1, LEAD_SECONDS, (seconds, last) -> last);
        grow(times, hz, 1, TAIL_SECONDS, (seconds, last) -> last);
        return F0Track.of(times, hz);
    }

    /** Goes on from each edge in one direction. {@code next} takes a time and the last F0 to the next F0, or to 0. */
    private static void grow(double[] times, double[] hz, int direction, double reach, DoubleBinaryOperator next) {
        int edge = -1;
        for (int i = direction > 0 ? 0 : hz.length - 1; i >= 0 && i < hz.length; i += direction) {
            if (hz[i] > 0) {
                edge = i;
            } else if (edge >= 0 && hz[i - direction] > 0 && Math.abs(times[i] - times[edge]) < reach) {
                hz[i] = next.applyAsDouble(times[i], hz[i - direction]);
            }
        }
    }

    /** The lag in samples near {@code expected} at which the sound repeats around a time, or NaN. */
    private static double period(Signal signal, double seconds, double expected) {
        int shortest = (int) (expected / GLIDE) - 1;
        int longest = (int) (expected * GLIDE) + 2;
        int length = (int) Math.max(2 * expected, WINDOW_SECONDS * signal.rate());
        float[] x = signal.read(Math.round(seconds * signal.rate()) - (length + longest) / 2, length + longest);
        double[] r = new double[longest - shortest + 1];
        int stride = Math.max(1, signal.rate() / SUMMED_RATE);
        int best = 0;
        for (int i = 0; i < r.length; i++) {
            r[i] = correlation(x, (longest - shortest - i) / 2, shortest + i, length, stride);
            best = r[i] > r[best] ? i : best;
        }
        // Rumble correlates at any lag, but has no peak.
        if (best == 0 || best == r.length - 1 || r[best] < LEAST_CORRELATION) {
            return Double.NaN;
        }
        return shortest + best + (r[best - 1] - r[best + 1]) / (2 * (r[best - 1] - 2 * r[best] + r[best + 1]));
    }

    /** Pearson's, which neither an offset nor a fading level lowers. */
    private static double correlation(float[] x, int start, int lag, int length, int stride) {
        int count = (length + stride - 1) / stride;
        double a = 0;
        double b = 0;
        double aa = 0;
        double bb = 0;
        double ab = 0;
        for (int n = start; n < start + length; n += stride) {
            double early = x[n];
            double late = x[n + lag];
            a += early;
            b += late;
            aa += early * early;
            bb += late * late;
            ab += early * late;
        }
        double variances = (aa - a * a / count) * (bb - b * b / count);
        return variances > 0 ? (ab - a * b / count) / Math.sqrt(variances) : 0;
    }
}
