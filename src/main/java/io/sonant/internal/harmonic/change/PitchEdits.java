package io.sonant.internal.harmonic.change;

import io.sonant.data.PitchCurve;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A pitch curve as the change reads it: its ratio without steps, and the stretches where it is not 1. In seconds. */
final class PitchEdits {
    private static final double GLIDE_SECONDS = 0.02;
    private static final int GLIDE_POINTS = 16;

    /** The model takes over this long before an edit and hands back this long after it, and needs a period more. */
    private static final double MARGIN_SECONDS = 0.045;

    private final PitchCurve curve;

    /** The end of each stretch by its start. */
    private final NavigableMap<Double, Double> stretches = new TreeMap<>();

    PitchEdits(PitchCurve curve) {
        this.curve = curve;
        double[] seconds = curve.seconds();
        double[] ratios = curve.ratios();
        double start = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < ratios.length; i++) {
            if (ratios[i] == 1) {
                start = seconds[i];
            } else {
                stretches.put(start, i + 1 < seconds.length ? seconds[i + 1] : Double.POSITIVE_INFINITY);
            }
        }
    }

    /** Whether a time is in an edit or in its margins. */
    boolean near(double seconds) {
        Map.Entry<Double, Double> last = stretches.floorEntry(seconds + MARGIN_SECONDS);
        return last != null && last.getValue() > seconds - MARGIN_SECONDS;
    }

    /** The curve's mean around a time, which turns a step into a glide. */
    double ratio(double seconds) {
        double sum = 0;
        for (int i = 0; i < GLIDE_POINTS; i++) {
            sum += curve.at(seconds + GLIDE_SECONDS * ((i + 0.5) / GLIDE_POINTS - 0.5));
        }
        return sum / GLIDE_POINTS;
    }
}
