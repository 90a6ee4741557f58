package io.sonant.internal.harmonic.splice;

import io.sonant.internal.dsp.Signal;

/**
 * Finds where a copy can jump to unheard: the place whose waveform is most like the one that it leaves, as in WSOLA
 * (Verhelst and Roelands, 1993). Likeness is 2 sum(a b) / (sum(a^2) + sum(b^2)), so the level must match too.
 */
final class JumpSearch {
    /** At higher rates the search skips samples, and then looks closer around its best place. */
    private static final int COARSE_RATE = 16_000;

    private static final double WINDOW_SECONDS = 0.01;

    /** Keeps rumble from deciding. */
    private static final float PRE_EMPHASIS = 0.9f;

    private final Signal signal;
    private final int stride;
    private final int window;

    JumpSearch(Signal signal, int rate) {
        this.signal = signal;
        stride = Math.max(1, Math.round((float) rate / COARSE_RATE));
        window = (int) (WINDOW_SECONDS * rate);
    }

    /** The best place from {@code first} to {@code last} for a jump that leaves at {@code position}. */
    long best(long position, long first, long last) {
        long coarse = best(position, first, last, stride);
        return stride == 1
                ? coarse
                : best(position, Math.max(first, coarse - stride + 1), Math.min(last, coarse + stride - 1), 1);
    }

    /** The correlation of {@code count} samples around two places, or 0 if it is negative. */
    double correlation(long one, long other, int count) {
        float[] a = signal.read(one - count / 2, count);
        float[] b = signal.read(other - count / 2, count);
        double product = 0;
        double power = Double.MIN_NORMAL;
        for (int n = 0; n < count; n++) {
            product += 2.0 * a[n] * b[n];
            power += (double) a[n] * a[n] + (double) b[n] * b[n];
        }
        return Math.max(0, product / power);
    }

    private long best(long position, long first, long last, int step) {
        int length = window / step;
        int places = (int) (last - first) / step + 1;
        float[] left = emphasised(position - window / 2, length, step);
        float[] found = emphasised(first - window / 2, length + places, step);
        double power = Double.MIN_NORMAL;
        for (int n = 0; n < length; n++) {
            power += (double) left[n] * left[n] + (double) found[n] * found[n];
        }
        int best = places / 2;
        double most = 0;
        for (int i = 0; i < places; i++) {
            double likeness = dot(left, found, i) / power;
            if (likeness > most) {
                most = likeness;
                best = i;
            }
            power += (double) found[i + length] * found[i + length] - (double) found[i] * found[i];
        }
        return first + (long) best * step;
    }

    private float[] emphasised(long start, int count, int step) {
        float[] x = signal.read(start - stride, count * step + stride);
        float[] result = new float[count];
        for (int n = 0; n < count; n++) {
            result[n] = x[n * step + stride] - PRE_EMPHASIS * x[n * step];
        }
        return result;
    }

    private static float dot(float[] a, float[] b, int offset) {
        float sum = 0;
        for (int n = 0; n < a.length; n++) {
            sum += a[n] * b[offset + n];
        }
        return sum;
    }
}
