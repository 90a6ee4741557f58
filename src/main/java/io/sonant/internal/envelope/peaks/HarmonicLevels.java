package io.sonant.internal.envelope.peaks;

/** The level of an instant's harmonics in ln power: their mean, weighed towards the low ones. */
public final class HarmonicLevels {
    /** Higher harmonics are mostly noise, which does not follow the voice's level. */
    private static final double TOP_HZ = 8000;

    private static final float[] FLAT = new float[2];

    private HarmonicLevels() {}

    /** The level of every instant; 0 for an unvoiced one. */
    public static float[] of(HarmonicPeaks peaks) {
        float[] levels = new float[peaks.instants()];
        for (int i = 0; i < levels.length; i++) {
            levels[i] = peaks.count(i) > 0 ? above(peaks, i, FLAT, 0, FLAT.length) : 0;
        }
        return levels;
    }

    /** How far an instant lies above an envelope: ln power on {@code bins} bins, from {@code offset}. */
    public static float above(HarmonicPeaks peaks, int instant, float[] envelope, int offset, int bins) {
        return meanExcess(peaks, instant, envelope, offset, bins, 0);
    }

    /**
     * The same, with each harmonic also weighed by the envelope's amplitude there. The many weak harmonics are the noisy
     * ones, and would make the loudness of the few strong ones flutter.
     */
    public static float audiblyAbove(HarmonicPeaks peaks, int instant, float[] envelope, int offset, int bins) {
        return meanExcess(peaks, instant, envelope, offset, bins, 0.5f);
    }

    private static float meanExcess(
            HarmonicPeaks peaks, int instant, float[] envelope, int offset, int bins, float exponent) {
        double f0 = peaks.f0(instant);
        double top = Math.min(TOP_HZ, 0.5 * peaks.rate());
        float spacing = (float) (f0 * 2 * (bins - 1) / peaks.rate());
        float step = (float) (f0 / Math.max(top, 2 * f0));
        float sum = 0;
        float weights = 0;
        for (int harmonic = 1, count = peaks.countUpTo(instant, top); harmonic <= count; harmonic++) {
            float position = harmonic * spacing;
            int below = Math.min((int) position, bins - 2);
            float low = envelope[offset + below];
            float expected = low + (position - below) * (envelope[offset + below + 1] - low);
            // A bell that ends at the top, so that the level does not jump when vibrato takes a harmonic across it.
            float bell = 1 - harmonic * step * harmonic * step;
            float weight = bell * bell * HarmonicPeaks.roughExp(exponent * expected);
            sum += weight * (peaks.height(instant, harmonic) - expected);
            weights += weight;
        }
        return sum / weights;
    }
}
