package io.sonant.internal.envelope.peaks;

/**
 * Finds how far to each side of an instant the same sound goes on. A span stops at an unvoiced instant, at a leap or a
 * long glide of F0, at a pause, and where the harmonics no longer lie on the centre's envelope.
 *
 * <p>That last test must let vibrato through, although at a high pitch it swings a harmonic by 10 dB. So a harmonic may
 * differ from the line through the centre's harmonics the more, the further it lies from the nearest of them.
 */
public final class SteadySpans {
    private static final float LN_POWER_PER_DB = (float) (Math.log(10) / 10);

    /** 350 cents; the widest vibrato spans 300. */
    private static final double MAX_GLIDE = Math.pow(2, 350 / 1200.0);

    private static final float MAX_LEVEL_CHANGE = 20 * LN_POWER_PER_DB;

    /** The RMS difference that ends a span, between harmonics at the same frequencies. */
    private static final float TOLERANCE = 3 * LN_POWER_PER_DB;

    /** What is allowed on top for each Hz between them: the flank of a formant. */
    private static final float TOLERANCE_PER_HZ = 0.05f * LN_POWER_PER_DB;

    /** A harmonic counts less the weaker it is, and not at all this far under the strongest. */
    private static final float DEPTH = 45 * LN_POWER_PER_DB;

    private final HarmonicTracks tracks;
    private final int reach;

    /** Spans of at most {@code reach} instants to each side. */
    public SteadySpans(HarmonicTracks tracks, int reach) {
        this.tracks = tracks;
        this.reach = reach;
    }

    /** The span around an instant, which is empty if it is unvoiced. */
    public InstantRange around(int center) {
        if (tracks.f0(center) == 0) {
            return InstantRange.EMPTY;
        }
        float strongest = Float.NEGATIVE_INFINITY;
        for (int harmonic = 1; harmonic <= tracks.count(center); harmonic++) {
            strongest = Math.max(strongest, tracks.shape(center, harmonic));
        }
        return new InstantRange(furthest(center, -1, strongest - DEPTH), furthest(center, 1, strongest - DEPTH) + 1);
    }

    private int furthest(int center, int direction, float floor) {
        int reached = center;
        for (int next = center + direction; Math.abs(next - center) <= reach; next += direction) {
            if (!tracks.joinsNext(Math.min(reached, next))
                    || !isNear(center, next)
                    || !hasShapeOf(center, next, floor)) {
                break;
            }
            reached = next;
        }
        return reached;
    }

    private boolean isNear(int center, int other) {
        return tracks.f0(other) < tracks.f0(center) * MAX_GLIDE
                && tracks.f0(center) < tracks.f0(other) * MAX_GLIDE
                && Math.abs(tracks.levels()[other] - tracks.levels()[center]) < MAX_LEVEL_CHANGE;
    }

    /** Whether the differences about their mean are, in weighted mean square, within their tolerances. */
    private boolean hasShapeOf(int center, int other, float floor) {
        float ratio = (float) (tracks.f0(other) / tracks.f0(center));
        float perHarmonic = TOLERANCE_PER_HZ * (float) tracks.f0(center);
        int known = tracks.count(center);
        float total = 0;
        float weights = 0;
        float sum = 0;
        float squares = 0;
        for (int harmonic = 1, count = Math.min(tracks.count(other), (int) ((known + 0.5f) / ratio));
                harmonic <= count;
                harmonic++) {
            float position = harmonic * ratio;
            int below = (int) position;
            float share = position - below;
            float low = tracks.shape(center, Math.max(1, below));
            float expected = low + share * (tracks.shape(center, Math.min(below + 1, known)) - low);
            float difference = tracks.shape(other, harmonic) - expected;
            float tolerance = TOLERANCE + perHarmonic * (0.5f - Math.abs(share - 0.5f));
            // Both maxima are written with abs, which has no branch to mispredict.
            float height = expected + 0.5f * (difference + Math.abs(difference)) - floor;
            float trust = height + Math.abs(height);
            float weight = trust / (tolerance * tolerance);
            total += trust;
            weights += weight;
            sum += weight * difference;
            squares += weight * difference * difference;
        }
        return squares - sum * sum / weights <= total;
    }
}
