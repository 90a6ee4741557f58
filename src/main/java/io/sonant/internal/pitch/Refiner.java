package io.sonant.internal.pitch;

/**
 * Refines F0 from the instantaneous frequencies of the first harmonics. With X and D the transforms at harmonic k under
 * a Hann window of whole periods and under its derivative, the harmonic lies -Im(D / X) radians a sample above its
 * place. Each transform has nulls at all other harmonics. The correction to F0 is the weighted mean
 *
 * <pre>-sum w Im(D / X) / k / sum w, with w = sqrt(k) |X|</pre>
 *
 * <p>Least squares would square these weights and trust the harmonic on a formant alone, which the formant delays. An instance belongs to one thread.
 */
final class Refiner {

    private static final int GROUP = 4;
    private static final int MOST_HARMONICS = 8;
    private static final double TOP_OF_RATE = 0.3;
    private static final double LEAST_PERIODS = 3;
    private static final double LEAST_STEPS = 4;
    private static final double MOST_CORRECTION = 0.1;

    /** The variance of a Hann window of length 1. */
    private static final double HANN_VARIANCE = 1.0 / 12 - 1 / (2 * Math.PI * Math.PI);

    private final Search search;
    private final Band band;
    private final float[] windowed;
    private final float[] sloped;
    private final float[] twoCos = new float[GROUP];
    private final float[] sines = new float[GROUP];

    // The sums of the step in hand.
    private int harmonics;
    private int done;
    private double moment;
    private double weight;

    private Refiner(Search search, Band band) {
        this.search = search;
        this.band = band;
        windowed = new float[2 * search.reach() * search.hop()];
        sloped = new float[windowed.length];
    }

    /** F0 in Hz for the periods of the steps from {@code first}, and 0 where they are 0. */
    static double[] hz(Search search, Band band, int first, float[] periods) {
        Refiner refiner = new Refiner(search, band);
        double[] measured = new double[periods.length];
        for (int i = 0; i < periods.length; i++) {
            if (periods[i] > 0) {
                measured[i] = refiner.refine(first + i, periods[i]);
            }
        }
        double[] hz = measured.clone();
        for (int i = 0; i < periods.length; i++) {
            if (periods[i] > 0) {
                hz[i] -= refiner.blur(measured, i, periods[i]);
            }
        }
        return hz;
    }

    private double windowLength(double period) {
        return period * Math.max(LEAST_PERIODS, Math.ceil(LEAST_STEPS * search.hop() / period));
    }

    /** The window averages F0, which adds half its variance times the curvature and so flattens vibrato. */
    private double blur(double[] hz, int i, double period) {
        double steps = windowLength(period) / search.hop();
        int distance = (int) (steps / 2);
        if (i < distance || i + distance >= hz.length) {
            return 0;
        }
        double before = hz[i - distance] - hz[i];
        double after = hz[i + distance] - hz[i];
        if (Math.abs(before) + Math.abs(after) > 2 * MOST_CORRECTION * hz[i]) {
            return 0;
        }
        return HANN_VARIANCE / 2 * steps * steps * (before + after) / (distance * distance);
    }

    private double refine(int step, double period) {
        double length = windowLength(period);
        int count = window(band.centreWithin(step, (int) (length / 2)), length);
        double omega = 2 * Math.PI / period;
        double cos = Math.cos(omega);
        double sin = Math.sqrt(1 - cos * cos);
        double re = 1;
        double im = 0;
        moment = 0;
        weight = Double.MIN_NORMAL;
        harmonics = (int) Math.max(1, Math.min(MOST_HARMONICS, TOP_OF_RATE * period));
        for (done = 0; done < harmonics; done += GROUP) {
            for (int j = 0; j < GROUP; j++) {
                double turned = re * cos - im * sin;
                im = re * sin + im * cos;
                re = turned;
                twoCos[j] = (float) (2 * re);
                sines[j] = (float) im;
            }
            resonate(count);
        }
        double correction = -moment / weight * 2 * Math.PI / length / omega;
        return search.rate() / period * (Math.abs(correction) < MOST_CORRECTION ? 1 + correction : 1);
    }

    /** Multiplies the band by 1 + cos and by -sin, and returns the number of samples. */
    private int window(int centre, double length) {
        int half = (int) (length / 2);
        double step = 2 * Math.PI / length;
        double twoCosStep = 2 * Math.cos(step);
        double cos = 1;
        double sin = 0;
        double cosBefore = twoCosStep / 2;
        double sinBefore = -Math.sqrt(1 - cosBefore * cosBefore);
        float[] samples = band.samples;
        for (int n = 0; n <= half; n++) {
            float window = (float) (1 + cos);
            float slope = (float) sin;
            windowed[half - n] = window * samples[centre - n];
            windowed[half + n] = window * samples[centre + n];
            sloped[half - n] = slope * samples[centre - n];
            sloped[half + n] = -slope * samples[centre + n];
            double cosNext = twoCosStep * cos - cosBefore;
            double sinNext = twoCosStep * sin - sinBefore;
            cosBefore = cos;
            sinBefore = sin;
            cos = cosNext;
            sin = sinNext;
        }
        return 2 * half + 1;
    }

    /**
     * Goertzel's recurrence on both products at four frequencies at once, which hides its latency. It keeps the last
     * two states, whose common phase cancels in D / X.
     */
    private void resonate(int count) {
        float c0 = twoCos[0];
        float c1 = twoCos[1];
        float c2 = twoCos[2];
        float c3 = twoCos[3];
        float a0 = 0;
        float a1 = 0;
        float a2 = 0;
        float a3 = 0;
        float b0 = 0;
        float b1 = 0;
        float b2 = 0;
        float b3 = 0;
        float d0 = 0;
        float d1 = 0;
        float d2 = 0;
        float d3 = 0;
        float e0 = 0;
        float e1 = 0;
        float e2 = 0;
        float e3 = 0;
        windowed[count] = 0;
        sloped[count] = 0;
        for (int n = 0; n < count; n += 2) {
            b0 = (windowed[n] - b0) + c0 * a0;
            b1 = (windowed[n] - b1) + c1 * a1;
            b2 = (windowed[n] - b2) + c2 * a2;
            b3 = (windowed[n] - b3) + c3 * a3;
            e0 = (sloped[n] - e0) + c0 * d0;
            e1 = (sloped[n] - e1) + c1 * d1;
            e2 = (sloped[n] - e2) + c2 * d2;
            e3 = (sloped[n] - e3) + c3 * d3;
            a0 = (windowed[n + 1] - a0) + c0 * b0;
            a1 = (windowed[n + 1] - a1) + c1 * b1;
            a2 = (windowed[n + 1] - a2) + c2 * b2;
            a3 = (windowed[n + 1] - a3) + c3 * b3;
            d0 = (sloped[n + 1] - d0) + c0 * e0;
            d1 = (sloped[n + 1] - d1) + c1 * e1;
            d2 = (sloped[n + 1] - d2) + c2 * e2;
            d3 = (sloped[n + 1] - d3) + c3 * e3;
        }
        add(0, a0, b0, d0, e0);
        add(1, a1, b1, d1, e1);
        add(2, a2, b2, d2, e2);
        add(3, a3, b3, d3, e3);
    }

    /** Weighs in one harmonic of the group, from the last two states for X and for D. */
    private void add(int j, double x, double xBefore, double d, double dBefore) {
        int k = done + j + 1;
        double power = x * x + xBefore * xBefore - twoCos[j] * x * xBefore;
        if (k <= harmonics && power > 0) {
            double trust = Math.sqrt(k * power);
            moment += trust * sines[j] * (dBefore * x - d * xBefore) / (k * power);
            weight += trust;
        }
    }
}
