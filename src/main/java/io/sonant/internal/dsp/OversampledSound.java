package io.sonant.internal.dsp;

/**
 * A stretch of a signal that can be read between its samples. It is kept at twice the rate, through a half-band
 * filter, so that a short polynomial does the rest.
 */
public final class OversampledSound {
    private static final int HALF_BAND_PAIRS = 16;
    private static final float[] HALF_BAND =
            new WindowedSinc(1, HALF_BAND_PAIRS + 1, WindowedSinc.BLACKMAN).taps(HALF_BAND_PAIRS, -0.5);
    private static final int TAPS = 6;
    private static final int STEP_BITS = 10;
    private static final float[] LAGRANGE = lagrange();

    /** Positions are fixed-point numbers with this many bits after the point. */
    private static final int POINT = 32;

    private static final double UNIT = 2.0 * (1L << POINT);

    private final float[] samples;
    private final float[] doubled;
    private long start;

    /** Covers the times from {@code from} to {@code to}, in samples. */
    public OversampledSound(Signal signal, long from, long to) {
        int count = Math.toIntExact(to - from + 2 * TAPS);
        samples = new float[count + 2 * HALF_BAND_PAIRS + 1];
        doubled = new float[2 * count];
        load(signal, from, to);
    }

    /** Covers other times, which span no more than the first did. */
    public void load(Signal signal, long from, long to) {
        start = from - TAPS;
        int count = (int) (to + TAPS - start);
        signal.read(start - HALF_BAND_PAIRS, samples, 0, count + 2 * HALF_BAND_PAIRS + 1);
        for (int n = 0; n < count; n++) {
            doubled[2 * n] = samples[n + HALF_BAND_PAIRS];
            doubled[2 * n + 1] = midpoint(samples, n + HALF_BAND_PAIRS);
        }
    }

    /**
     * Reads {@code count} values to {@code target[offset...]}, the n-th at time + n step + n^2 bend. A rough reading is
     * linear: it is twice as fast, and dulls the top of the band.
     */
    public void read(double time, double step, double bend, boolean rough, float[] target, int offset, int count) {
        long position = (long) ((time - start) * UNIT);
        long stride = (long) ((step + bend) * UNIT);
        long growth = (long) (2 * bend * UNIT);
        if (rough) {
            readLinear(position, stride, growth, target, offset, offset + count);
        } else {
            readLagrange(position, stride, growth, target, offset, offset + count);
        }
    }

    private void readLinear(long position, long stride, long growth, float[] target, int from, int to) {
        float[] x = doubled;
        for (int n = from; n < to; n++, position += stride, stride += growth) {
            int i = (int) (position >> POINT);
            target[n] = x[i] + ((int) position >>> 8) * 0x1p-24f * (x[i + 1] - x[i]);
        }
    }

    private void readLagrange(long position, long stride, long growth, float[] target, int from, int to) {
        float[] x = doubled;
        float[] c = LAGRANGE;
        for (int n = from; n < to; n++, position += stride, stride += growth) {
            int i = (int) (position >> POINT);
            int j = TAPS * ((int) position >>> (POINT - STEP_BITS));
            target[n] = (c[j] * x[i - 2] + c[j + 1] * x[i - 1] + c[j + 2] * x[i])
                    + (c[j + 3] * x[i + 1] + c[j + 4] * x[i + 2] + c[j + 5] * x[i + 3]);
        }
    }

    private static float midpoint(float[] samples, int n) {
        float sum = 0;
        for (int j = 0; j < HALF_BAND_PAIRS; j++) {
            sum += HALF_BAND[j] * (samples[n - j] + samples[n + 1 + j]);
        }
        return sum;
    }

    /** The weights of the samples -2 to 3, for the middle of each step of the fraction. */
    private static float[] lagrange() {
        float[] weights = new float[TAPS << STEP_BITS];
        for (int i = 0; i < weights.length; i++) {
            int step = i / TAPS;
            int tap = i % TAPS;
            double x = 2 + (step + 0.5) / (1 << STEP_BITS);
            double weight = 1;
            for (int other = 0; other < TAPS; other++) {
                weight *= other == tap ? 1 : (x - other) / (tap - other);
            }
            weights[i] = (float) weight;
        }
        return weights;
    }
}
