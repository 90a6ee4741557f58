package io.sonant.internal.compute.pitch;

import static io.sonant.internal.compute.pitch.SalienceBatch.RATE;

import io.sonant.internal.dsp.ArrayLoops;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.dsp.WindowedSinc;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Takes the band of the first few harmonics from a recording, at 6 kHz, with no delay. The low-pass is a Hann-windowed
 * sinc only 8 output samples long: a gentle slope is enough for the tracker, and costs a small part of what a transparent
 * resampler does. Its phases repeat after a cycle of a few steps.
 *
 * @param kernels [phases][taps], with a multiple of four taps
 */
@SuppressWarnings("ArrayRecordComponent")
public record Decimator(int rate, float[][] kernels, int cycleSteps, int cycleSamples) {
    private static final double CUTOFF_OF_RATE = 0.38;
    private static final double HALF_WIDTH_SAMPLES = 4;
    private static final int MOST_PHASES = 128;

    /** The mean need not be exact, so it is taken from few samples. */
    private static final int MEAN_STRIDE = 13;

    /** A corpus has few rates. */
    private static final int MOST_KEPT = 16;

    private static final Map<Integer, Decimator> KEPT = new ConcurrentHashMap<>();

    /** The one for a sample rate. */
    public static Decimator of(int rate) {
        if (KEPT.size() > MOST_KEPT) {
            KEPT.clear();
        }
        return KEPT.computeIfAbsent(rate, Decimator::design);
    }

    /** The length of a kernel. */
    public int taps() {
        return kernels[0].length;
    }

    /** What makes the band of {@code steps} steps from {@code first}. */
    public BandBatch read(Signal signal, int first, int steps) {
        int cycles = (steps + 2 * Band.REACH + cycleSteps - 1) / cycleSteps;
        long position = ((long) (first - Band.REACH) * Band.HOP - Band.HOP / 2) * rate;
        long start = Math.floorDiv(position, RATE) - (taps() / 2 - 1);
        float[] input = signal.read(start, cycles * cycleSamples + taps() + 1);
        int from = (int) Math.min(input.length, Math.max(0, -start));
        double scale = normalise(input, from, (int) Math.max(from, Math.min(input.length, signal.length() - start)));
        Band.Place place = new Band.Place(first, steps, scale, signal.length() * RATE / rate);
        return new BandBatch(this, input, cycles, Math.floorMod(position, RATE), place);
    }

    private static Decimator design(int rate) {
        double ratio = (double) rate / RATE;
        double halfWidth = HALF_WIDTH_SAMPLES * Math.max(1, ratio);
        WindowedSinc sinc = new WindowedSinc(2 * Math.min(0.45, CUTOFF_OF_RATE / ratio), halfWidth, WindowedSinc.HANN);
        int taps = 4 * (int) Math.ceil(halfWidth / 2);
        float[][] kernels = new float[Math.min(MOST_PHASES, RATE / gcd(RATE, rate))][];
        for (int phase = 0; phase < kernels.length; phase++) {
            kernels[phase] = sinc.unitTaps(taps, taps / 2 - 1 + (double) phase / kernels.length);
        }
        int cycleSteps = Band.STEPS_PER_SECOND / gcd(Band.STEPS_PER_SECOND, rate);
        return new Decimator(rate, kernels, cycleSteps, rate / (Band.STEPS_PER_SECOND / cycleSteps));
    }

    /** Removes the mean, which would make a step at the recording's ends, and divides by the returned peak. */
    private static double normalise(float[] input, int from, int to) {
        double sum = 0;
        int count = 0;
        for (int n = from; n < to; n += MEAN_STRIDE) {
            sum += input[n];
            count++;
        }
        float peak = Math.max(Float.MIN_NORMAL, ArrayLoops.peak(input, from, to));
        ArrayLoops.shiftAndScale(input, from, to, (float) (-sum / Math.max(1, count)), 1 / peak);
        return peak;
    }

    private static int gcd(int a, int b) {
        return b == 0 ? a : gcd(b, a % b);
    }
}
