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
    private static final double MOST_HARMONICS = 8;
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
    private final float[] plain = new float[2 * GROUP];
    private final float[] derived = new float[2 * GROUP];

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
        double sin = Math.sin(omega);
        double re = 1;
        double im = 0;
        double moment = 0;
        double weight = Double.MIN_NORMAL;
        int harmonics = (int) Math.max(1, Math.min(MOST_HARMONICS, TOP_OF_RATE * period));
        for (int done = 0; done < harmonics; done += GROUP) {
            for (int j = 0; j < GROUP; j++) {
                double turned = re * cos - im * sin;
                im = re * sin + im * cos;
                re = turned;
                twoCos[j] = (float) (2 * re);
                sines[j] = (float) im;
            }
            resonate(windowed, count, plain);
            resonate(sloped, count, derived);
            for (int j = 0; j < Math.min(GROUP, harmonics - done); j++) {
                double k = done + j + 1;
                double last = plain[j];
                double previous = plain[GROUP + j];
                double power = last * last + previous * previous - twoCos[j] * last * previous;
                if (power <= 0) {
                    continue;
                }
                double trust = Math.sqrt(k * power);
                moment += trust * sines[j] * (derived[GROUP + j] * last - derived[j] * previous) / (k * power);
                weight += trust;
            }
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
        double sinBefore = -Math.sin(step);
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

    /** Goertzel's recurrence at four frequencies at once, which hides its latency. Keeps the last two states. */
    private void resonate(float[] input, int count, float[] states) {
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
        input[count] = 0;
        for (int n = 0; n < count; n += 2) {
            float x = input[n];
            float y = input[n + 1];
            b0 = (x - b0) + c0 * a0;
            b1 = (x - b1) + c1 * a1;
            b2 = (x - b2) + c2 * a2;
            b3 = (x - b3) + c3 * a3;
            a0 = (y - a0) + c0 * b0;
            a1 = (y - a1) + c1 * b1;
            a2 = (y - a2) + c2 * b2;
            a3 = (y - a3) + c3 * b3;
        }
        states[0] = a0;
        states[1] = a1;
        states[2] = a2;
        states[3] = a3;
        states[GROUP] = b0;
        states[GROUP + 1] = b1;
        states[GROUP + 2] = b2;
        states[GROUP + 3] = b3;
    }
}
