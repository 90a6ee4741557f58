package io.sonant.internal.compute;

/**
 * The frequencies at which the bap feature keeps aperiodicity. They are WORLD's: every 3 kHz, up to 15 kHz and to 3 kHz
 * under half the rate. Under a rate of 12 kHz that leaves none, so there we have one of our own, in the middle.
 */
public final class CodedBands {
    /** Decibels for one natural logarithm of amplitude. */
    public static final double DB_PER_NEPER = 20 / Math.log(10);

    private static final int STEP_HZ = 3000;
    private static final int MOST = 5;

    private CodedBands() {}

    /** The number of bands that WORLD has: 0 under a rate of 12 kHz, 1 at 16 kHz, and 5 from 36 kHz. */
    public static int countInWorld(int rate) {
        return Math.max(0, Math.min(MOST, rate / (2 * STEP_HZ) - 1));
    }

    /** The number of bands. */
    public static int count(int rate) {
        return Math.max(1, countInWorld(rate));
    }

    /** Each band's frequency, counted in bins. */
    public static double[] positions(int rate, int fftSize) {
        double[] positions = new double[count(rate)];
        for (int band = 0; band < positions.length; band++) {
            positions[band] = (band + 1.0) * Math.min(STEP_HZ, rate / 4.0) * fftSize / rate;
        }
        return positions;
    }

    /** Each band's {@linkplain NoiseBands#place place} among the bands in which aperiodicity is measured. */
    public static double[] places(int rate, int fftSize) {
        NoiseBands measured = NoiseBands.forLevels(rate);
        double[] places = positions(rate, fftSize);
        for (int band = 0; band < places.length; band++) {
            places[band] = measured.place(places[band], fftSize);
        }
        return places;
    }
}
