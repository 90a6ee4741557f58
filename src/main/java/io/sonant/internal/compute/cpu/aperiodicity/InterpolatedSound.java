package io.sonant.internal.compute.cpu.aperiodicity;

import static io.sonant.internal.simd.Simd.fma;

import io.sonant.internal.compute.AperiodicityRequest;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.simd.range.RangeKernels;
import io.sonant.internal.simd.sound.SplineKernels;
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
    /** Where the piece starts in {@code raw}. */
    private static final int LEAD = HALF_BAND.length / 2 - 1;

    private static final int[] TAP_OFFSETS =
            IntStream.range(0, HALF_BAND.length).toArray();

    private float[] raw = new float[0];
    private float[] samples = new float[0];
    private SplineKernels.Alternating doubled = new SplineKernels.Alternating(raw, raw);
    private final float[] kept = new float[SplineKernels.SUMS];
    private int length;

    /** Takes {@code count} samples from {@code start}. */
    void load(Signal signal, long start, int count) {
        length = count;
        int whole = (count + RangeKernels.RUN - 1) & -RangeKernels.RUN;

        int read = whole + HALF_BAND.length;
        if (samples.length < whole) {
            raw = new float[2 * read];
            samples = new float[2 * whole];
            doubled = new SplineKernels.Alternating(
                    new float[2 * whole + SplineKernels.SUMS], new float[2 * whole + SplineKernels.SUMS]);
        }
        float[] wholes = doubled.even();
        float[] halfway = doubled.odd();
        signal.read(start - LEAD - 1, raw, 0, read);
        emphasise(raw, read - 1);
        RangeKernels.BEST.weightedSum(raw, TAP_OFFSETS, HALF_BAND, HALF_BAND.length, whole, halfway, 0);
        // The JIT compiler vectorises only a loop with one index.
        System.arraycopy(raw, LEAD, wholes, 0, count);
        samples[0] = 0;
        System.arraycopy(halfway, 0, samples, 1, count - 1);
        smooth(wholes, halfway, samples, count);
    }

    /** The samples; the array may be longer than the piece. */
    float[] samples() {
        return samples;
    }

    /**
     * Fills {@code target} from position {@code from} to before {@code to} with the sound from {@code sourceFrom} to
     * before {@code sourceTo}, evenly stretched. It leaves out a stretch that does not lie inside the piece. The target is longer
     * than the piece by a vector at least.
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
        int end = (int) Math.ceil(to);
        System.arraycopy(target, end, kept, 0, kept.length);
        interpolate(position, (long) (step * doubledUnit), target, first, end);
        System.arraycopy(kept, 0, target, end, kept.length);
    }

    /** The step is near two values of the doubled sound, so for long runs the values that are read follow each other in both halves. */
    private void interpolate(long start, long step, float[] target, int from, int to) {
        long drift = step - (2L << FIXED_BITS);
        long position = start;
        for (int n = from, count; n < to; n += count, position += count * step) {
            int i = (int) (position >> FIXED_BITS);
            long fraction = position - ((long) i << FIXED_BITS);
            long room = drift > 0 ? (1L << FIXED_BITS) - 1 - fraction : fraction;
            count = (to - n - 1) * Math.abs(drift) <= room ? to - n : (int) (room / Math.abs(drift)) + 1;
            SplineKernels.BEST.read(doubled, i, fraction * 0x1p-32f, drift * 0x1p-32f, target, n, count);
        }
    }

    private static void emphasise(float[] x, int count) {
        for (int n = 0; n < count; n++) {
            x[n] = x[n + 1] - AperiodicityRequest.PRE_EMPHASIS * x[n];
        }
    }

    /** Takes the value before each sample to six times the spline at the sample. */
    private static void smooth(float[] wholes, float[] after, float[] before, int count) {
        for (int n = 0; n < count; n++) {
            before[n] = fma(4, wholes[n], before[n] + after[n]);
        }
    }
}
