package io.sonant.internal.compute.cpu.aperiodicity;

import static io.sonant.internal.simd.Simd.fma;

import io.sonant.internal.compute.AperiodicityRequest;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.simd.range.RangeKernels;
import java.util.stream.IntStream;

/**
 * A piece of a signal, pre-emphasised, that can be read between its samples. A long half-band filter doubles the rate,
 * and a cubic B-spline reads that. The spline is smooth, so its errors stay near the frequency that causes them; a
 * table of short sincs spreads them, and drowns bands that are 80 dB under the first formant. It dulls the top octave a
 * little, but equally at every position, which leaves ratios alone.
 *
 * <p>Positions count from the piece's start. An instance reuses its memory and belongs to one thread.
 */
final class InterpolatedSound {
    private static final int REACH = 2;
    private static final int FIXED_BITS = 32;
    private static final float[] HALF_BAND = AperiodicityRequest.halfBand();
    private static final int[] TAP_OFFSETS =
            IntStream.range(0, HALF_BAND.length).toArray();

    private float[] raw = new float[0];
    private float[] samples = new float[0];
    private float[] halfway = new float[0];
    private float[] doubled = new float[0];
    private int length;

    /** Takes {@code count} samples from {@code start}. */
    void load(Signal signal, long start, int count) {
        length = count;
        int whole = (count + RangeKernels.RUN - 1) & -RangeKernels.RUN;
        int lead = HALF_BAND.length / 2 - 1;
        int read = whole + HALF_BAND.length;
        if (halfway.length < whole) {
            raw = new float[2 * read];
            samples = new float[2 * whole];
            halfway = new float[2 * whole];
            doubled = new float[4 * whole];
        }
        signal.read(start - lead - 1, raw, 0, read);
        emphasise(raw, read - 1);
        RangeKernels.BEST.weightedSum(raw, TAP_OFFSETS, HALF_BAND, HALF_BAND.length, whole, halfway, 0);
        interleave(lead, count);
    }

    /** The samples; the array may be longer than the piece. */
    float[] samples() {
        return samples;
    }

    /**
     * Fills {@code target} from position {@code from} to before {@code to} with the sound from {@code sourceFrom} to
     * before {@code sourceTo}, evenly stretched. It leaves out a stretch that does not lie inside the piece.
     */
    void stretch(double from, double to, double sourceFrom, double sourceTo, float[] target) {
        boolean inside = from >= 0 && to < length && sourceFrom >= REACH && sourceTo < length - REACH;
        if (!inside || to <= from || sourceTo <= sourceFrom) {
            return;
        }
        int first = (int) Math.ceil(from);
        double step = (sourceTo - sourceFrom) / (to - from);
        double doubledUnit = 2.0 * (1L << FIXED_BITS);
        long position = (long) ((sourceFrom + (first - from) * step) * doubledUnit);
        interpolate(doubled, position, (long) (step * doubledUnit), target, first, (int) Math.ceil(to));
    }

    private static void interpolate(float[] x, long start, long step, float[] target, int from, int to) {
        long position = start;
        for (int n = from; n < to; n++, position += step) {
            int i = (int) (position >> FIXED_BITS);
            float t = ((int) position >>> 8) * 0x1p-24f;
            // Six times the spline, in powers of t.
            float outer = x[i - 1] + x[i + 1];
            float cubic = fma(3, x[i] - x[i + 1], x[i + 2] - x[i - 1]);
            float upper = fma(cubic, t, 3 * fma(-2, x[i], outer));
            target[n] = fma(fma(upper, t, 3 * (x[i + 1] - x[i - 1])), t, fma(4, x[i], outer));
        }
    }

    private static void emphasise(float[] x, int count) {
        for (int n = 0; n < count; n++) {
            x[n] = x[n + 1] - AperiodicityRequest.PRE_EMPHASIS * x[n];
        }
    }

    private void interleave(int lead, int count) {
        float before = 0;
        for (int n = 0; n < count; n++) {
            doubled[2 * n] = raw[lead + n];
            doubled[2 * n + 1] = halfway[n];
            samples[n] = fma(4, raw[lead + n], before + halfway[n]);
            before = halfway[n];
        }
    }
}
