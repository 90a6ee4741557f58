package io.sonant.internal.envelope.cepstral;

/**
 * Finds how far to each side of an instant the same sound goes on. A span stops at an unvoiced instant, at a leap or a
 * long glide of F0, at a pause, and where the harmonics no longer lie on the centre's envelope.
 *
 * <p>That last test must let vibrato through, although at a high pitch it swings a harmonic by 10 dB. So a harmonic may
 * differ from the line through the centre's harmonics the more, the further it lies from the nearest of them.
 */
final class SteadySpans {
    private static final float NEPERS_PER_DB = (float) (Math.log(10) / 10);

    /** 50 cents in 5 ms; the fastest vibrato moves 30. */
    private static final double MAX_LEAP = Math.pow(2, 50 / 1200.0);

    /** 350 cents; the widest vibrato spans 300. */
    private static final double MAX_GLIDE = Math.pow(2, 350 / 1200.0);

    private static final float MAX_LEVEL_CHANGE = 20 * NEPERS_PER_DB;
    private static final double TOP_HZ = 4500;

    /** The RMS difference that ends a span, between harmonics at the same frequencies. */
    private static final float TOLERANCE = 2.5f * NEPERS_PER_DB;

    /** What is allowed on top for each Hz between them: the flank of a formant. */
    private static final float TOLERANCE_PER_HZ = 0.06f * NEPERS_PER_DB;

    /** A harmonic counts less the weaker it is, and not at all this far under the strongest. */
    private static final float DEPTH = 50 * NEPERS_PER_DB;

    private final HarmonicPeaks peaks;
    private final float[] levels;
    private final int reach;

    /** Spans of at most {@code reach} instants to each side. */
    SteadySpans(HarmonicPeaks peaks, float[] levels, int reach) {
        this.peaks = peaks;
        this.levels = levels;
        this.reach = reach;
    }

    /** The span around a voiced instant. */
    Span around(int center) {
        float strongest = Float.NEGATIVE_INFINITY;
        for (int harmonic = peaks.countUpTo(center, TOP_HZ); harmonic >= 1; harmonic--) {
            strongest = Math.max(strongest, peaks.height(center, harmonic));
        }
        return new Span(furthest(center, -1, strongest - DEPTH), furthest(center, 1, strongest - DEPTH) + 1);
    }

    /** One instant that is out of shape is let through if the next is not: real voices are rough. */
    private int furthest(int center, int direction, float floor) {
        int accepted = center;
        for (int distance = 1; distance <= reach; distance++) {
            int next = center + distance * direction;
            if (!continues(center, next - direction, next)) {
                break;
            }
            if (hasShapeOf(center, next, floor)) {
                accepted = next;
            } else if (next - direction != accepted) {
                break;
            }
        }
        return accepted;
    }

    private boolean continues(int center, int previous, int next) {
        return next >= 0
                && next < peaks.instants()
                && isWithin(peaks.f0(next), peaks.f0(previous), MAX_LEAP)
                && isWithin(peaks.f0(next), peaks.f0(center), MAX_GLIDE)
                && Math.abs(levels[next] - levels[center]) < MAX_LEVEL_CHANGE;
    }

    private boolean hasShapeOf(int center, int other, float floor) {
        float ratio = (float) (peaks.f0(other) / peaks.f0(center));
        float perHarmonic = TOLERANCE_PER_HZ * (float) peaks.f0(center);
        float gain = levels[other] - levels[center];
        int known = peaks.count(center);
        float total = 0;
        float weights = 0;
        float sum = 0;
        float squares = 0;
        for (int harmonic = 1, count = peaks.countUpTo(other, TOP_HZ); harmonic <= count; harmonic++) {
            float position = harmonic * ratio;
            int below = (int) position;
            float share = position - below;
            float low = peaks.height(center, Math.max(1, Math.min(below, known)));
            float expected = low + share * (peaks.height(center, Math.min(below + 1, known)) - low);
            float actual = peaks.height(other, harmonic) - gain;
            float tolerance = TOLERANCE + perHarmonic * (0.5f - Math.abs(share - 0.5f));
            float height = 0.5f * (expected + actual + Math.abs(expected - actual)) - floor;
            float trust = height + Math.abs(height);
            float weight = trust / (tolerance * tolerance);
            total += trust;
            weights += weight;
            sum += weight * (actual - expected);
            squares += weight * (actual - expected) * (actual - expected);
        }
        return squares - sum * sum / weights <= total;
    }

    private static boolean isWithin(double hz, double reference, double ratio) {
        return hz < reference * ratio && hz * ratio > reference;
    }
}
