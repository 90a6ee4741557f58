package io.sonant.internal.pitch;

import io.sonant.internal.dsp.Signal;

/**
 * Takes the band of the first few harmonics from a recording, at the rate of a {@link Search}, with no delay. The
 * low-pass is a Hann-windowed sinc only 8 output samples long: a gentle slope suits the correlation, and costs a small
 * part of what a transparent resampler does. Immutable.
 */
final class Decimator {
    private static final double CUTOFF_OF_RATE = 0.2;
    private static final double HALF_WIDTH_SAMPLES = 4;
    private static final int MOST_PHASES = 128;

    private final Signal signal;
    private final Search search;
    private final float[][] kernels;
    private final int taps;

    Decimator(Signal signal, Search search) {
        this.signal = signal;
        this.search = search;
        double ratio = (double) signal.rate() / search.rate();
        double halfWidth = HALF_WIDTH_SAMPLES * Math.max(1, ratio);
        double cutoff = Math.min(0.45, CUTOFF_OF_RATE / ratio);
        taps = 4 * (int) Math.ceil(halfWidth / 2);
        kernels = new float[Math.min(MOST_PHASES, search.rate() / gcd(search.rate(), signal.rate()))][];
        for (int phase = 0; phase < kernels.length; phase++) {
            kernels[phase] = kernel(taps / 2 - 1 + (double) phase / kernels.length, halfWidth, cutoff);
        }
    }

    /** The band of {@code steps} steps: step {@code first + i} is centred on sample {@code i * hop + hop / 2}. */
    Band read(int first, int steps) {
        int hop = search.hop();
        long position = ((long) first * hop - hop / 2) * signal.rate();
        long start = Math.floorDiv(position, search.rate()) - (taps / 2 - 1);
        int count = (int) ((long) steps * signal.rate() / Search.STEPS_PER_SECOND) + taps + 2;
        float[] input = signal.read(start, count);
        int from = (int) Math.min(count, Math.max(0, -start));
        int to = (int) Math.max(from, Math.min(count, signal.length() - start));
        double scale = normalise(input, from, to);

        float[] samples = new float[steps * hop];
        float[] fullPower = new float[steps];
        for (int step = 0; step < steps; step++) {
            long offset = Math.floorMod(position, search.rate()) + (long) step * hop * signal.rate();
            filter(input, offset, samples, step * hop);
            int begin = (int) (offset / search.rate()) + taps / 2;
            fullPower[step] = variance(input, begin, Math.max(1, signal.rate() / Search.STEPS_PER_SECOND));
        }
        return new Band(search, first, samples, fullPower, scale, signal.length() * search.rate() / signal.rate());
    }

    /** One step's samples, the first at {@code position / search.rate()} in the input. */
    private void filter(float[] input, long position, float[] output, int offset) {
        int rate = search.rate();
        int whole = signal.rate() / rate;
        int part = signal.rate() % rate;
        int index = (int) (position / rate);
        int remainder = (int) (position % rate);
        double phasesPerUnit = (double) kernels.length / rate;
        for (int n = offset, end = offset + search.hop(); n < end; n++) {
            output[n] = dot(kernels[(int) ((remainder + 0.5) * phasesPerUnit)], input, index);
            remainder += part;
            int carry = remainder >= rate ? 1 : 0;
            index += whole + carry;
            remainder -= carry * rate;
        }
    }

    private static float dot(float[] kernel, float[] input, int start) {
        float a = 0;
        float b = 0;
        for (int k = 0; k < kernel.length - 3; k += 4) {
            a += kernel[k] * input[start + k] + kernel[k + 1] * input[start + k + 1];
            b += kernel[k + 2] * input[start + k + 2] + kernel[k + 3] * input[start + k + 3];
        }
        return a + b;
    }

    static float variance(float[] input, int start, int count) {
        float sum = 0;
        float squares = 0;
        for (int n = start; n < start + count; n++) {
            sum += input[n];
            squares += input[n] * input[n];
        }
        return Math.max(0, squares - sum * sum / count) / count;
    }

    /** Removes the mean, which would make a step at the recording's ends, and divides by the returned peak. */
    private static double normalise(float[] input, int from, int to) {
        double sum = 0;
        int peakBits = 0;
        for (int n = from; n < to; n++) {
            sum += input[n];
            peakBits = Math.max(peakBits, Float.floatToRawIntBits(input[n]) & Integer.MAX_VALUE);
        }
        float peak = Math.max(Float.MIN_NORMAL, Float.intBitsToFloat(peakBits));
        float mean = (float) (sum / Math.max(1, to - from)) / peak;
        for (int n = from; n < to; n++) {
            input[n] = input[n] / peak - mean;
        }
        return peak;
    }

    private float[] kernel(double centre, double halfWidth, double cutoff) {
        double[] shape = new double[taps];
        double sum = 0;
        for (int k = 0; k < taps; k++) {
            double distance = k - centre;
            double angle = 2 * Math.PI * cutoff * distance;
            double window = 1 + Math.cos(Math.PI * Math.min(1, Math.abs(distance) / halfWidth));
            shape[k] = window * (angle == 0 ? 1 : Math.sin(angle) / angle);
            sum += shape[k];
        }
        float[] kernel = new float[taps];
        for (int k = 0; k < taps; k++) {
            kernel[k] = (float) (shape[k] / sum);
        }
        return kernel;
    }

    private static int gcd(int a, int b) {
        return b == 0 ? a : gcd(b, a % b);
    }
}
