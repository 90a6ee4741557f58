package io.sonant.internal.envelope.peaks;

/**
 * The low harmonics of instants 5 ms apart, followed through time: each instant's level, its harmonics about that level
 * with the noise averaged out over 25 ms, and how much noise that was.
 */
public final class HarmonicTracks {
    /** 50 cents in 5 ms is a new note; the fastest vibrato moves 30. */
    private static final double MAX_LEAP = Math.pow(2, 50 / 1200.0);

    private static final double TOP_HZ = 4500;
    private static final int MAX_HARMONICS = 48;
    private static final int SMOOTHING_REACH = 2;

    private final HarmonicPeaks peaks;
    private final float[] levels;
    private final float[] noise;
    private final int[] counts;
    private final float[] shapes;

    public HarmonicTracks(HarmonicPeaks peaks) {
        this.peaks = peaks;
        levels = HarmonicLevels.of(peaks);
        noise = new float[peaks.instants()];
        counts = new int[peaks.instants()];
        shapes = new float[peaks.instants() * MAX_HARMONICS];
        for (int i = 0; i < counts.length; i++) {
            if (peaks.count(i) > 0) {
                smooth(i);
            }
        }
    }

    /** The {@link HarmonicLevels level} of every instant. */
    public float[] levels() {
        return levels;
    }

    /** Whether an instant and the next are both voiced, with no leap of F0 between them. */
    boolean joinsNext(int instant) {
        return instant >= 0
                && instant + 1 < counts.length
                && peaks.givenF0(instant) < peaks.givenF0(instant + 1) * MAX_LEAP
                && peaks.givenF0(instant + 1) < peaks.givenF0(instant) * MAX_LEAP;
    }

    public double f0(int instant) {
        return peaks.f0(instant);
    }

    /** The number of harmonics that are followed at a voiced instant, at least 1. */
    int count(int instant) {
        return counts[instant];
    }

    /** The smoothed ln power of a harmonic, counted from 1, over the instant's level. */
    float shape(int instant, int harmonic) {
        return shapes[instant * MAX_HARMONICS + harmonic - 1];
    }

    /** The mean square of what the smoothing took from the harmonics of a span. */
    public float noise(InstantRange span) {
        float sum = 0;
        for (int i = span.start(); i < span.end(); i++) {
            sum += noise[i];
        }
        return sum / span.length();
    }

    private void smooth(int instant) {
        int first = instant;
        while (first > instant - SMOOTHING_REACH && joinsNext(first - 1)) {
            first--;
        }
        int last = instant;
        while (last < instant + SMOOTHING_REACH && joinsNext(last)) {
            last++;
        }
        int count = Math.min(MAX_HARMONICS, peaks.countUpTo(instant, TOP_HZ));
        for (int i = first; i <= last; i++) {
            count = Math.min(count, peaks.count(i));
        }
        counts[instant] = count;
        int row = instant * MAX_HARMONICS - 1;
        float share = 1f / (last - first + 1);
        for (int i = first; i <= last; i++) {
            for (int harmonic = 1; harmonic <= count; harmonic++) {
                shapes[row + harmonic] += share * (peaks.height(i, harmonic) - levels[i]);
            }
        }
        float squares = 0;
        for (int harmonic = 1; harmonic <= count; harmonic++) {
            float removed = peaks.height(instant, harmonic) - levels[instant] - shapes[row + harmonic];
            squares += removed * removed;
        }
        noise[instant] = squares / count;
    }
}
