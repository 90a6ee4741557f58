package io.sonant.internal.compute.cpu;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;

import io.sonant.internal.compute.GaussianBatch;
import io.sonant.internal.compute.MultiFrameRequest;
import io.sonant.internal.simd.AdaptiveKernels;
import io.sonant.internal.simd.AdaptiveKernels.Placement;
import io.sonant.internal.simd.MathKernels;
import io.sonant.internal.simd.TileFft;
import io.sonant.internal.simd.Tiles;
import io.sonant.internal.simd.range.PowerRange;
import java.util.Arrays;

/**
 * Computes a {@link GaussianBatch} or a {@link RangeBatch}. For ranges each lane walks through one span, so max and min
 * never cross lanes. Holds scratch memory, so it belongs to one thread.
 */
public final class CpuGaussian {
    private static final AdaptiveKernels KERNELS = AdaptiveKernels.BEST;

    /** sum w^2 / T = sqrt(pi) erf(3) / 3, which is within 2e-5 of the sum from this period on. */
    private static final float ENERGY_PER_PERIOD = 0.5908049f;

    /** sum w / T = sqrt(2 pi) erf(3 / sqrt(2)) / 3. */
    private static final float SUM_PER_PERIOD = 0.833287f;

    private static final int LONG_PERIOD = 16;

    private final TileFft fft;
    private final PowerRange range;
    private final SoundTile sound = new SoundTile();
    private final int[] centers = new int[LANES];
    private final float[] periods = new float[LANES];
    private final float[] gains = new float[LANES];
    private final float[] flat;
    private final float[] windowed;
    private final float[] first;
    private final float[] second;

    /** For batches of one FFT size. */
    public CpuGaussian(int fftSize) {
        fft = new TileFft(fftSize);
        range = new PowerRange(fftSize);
        flat = new float[fftSize / 2];
        Arrays.fill(flat, 1);
        windowed = fft.newSignal();
        first = fft.newSpectrum();
        second = fft.newSpectrum();
    }

    GaussianBatch.Spectra spectra(GaussianBatch batch, boolean withGroupDelay) {
        int bins = batch.bins();
        float[] power = new float[batch.windows() * bins];
        float[] delay = withGroupDelay ? new float[power.length] : null;
        for (int start = 0; start < batch.windows(); start += LANES) {
            int lanes = Math.min(LANES, batch.windows() - start);
            int reach = reach(batch, start, start + lanes);
            for (int lane = 0; lane < LANES; lane++) {
                select(batch, start + Math.min(lane, lanes - 1), lane, 0);
            }
            float[] tile = sound.load(batch.samples(), centers, -reach, 2 * reach + 1);
            KERNELS.gaussian(tile, reach, periods, gains, 0, new Placement(windowed, reach, reach, flat));
            fft.forward(windowed, 2 * reach + 1, first);
            if (delay != null) {
                groupDelay(reach);
                Tiles.scatter(windowed, lanes, bins, delay, start * bins);
            }
            MathKernels.BEST.squaredMagnitude(first, bins, second);
            Tiles.scatter(second, lanes, bins, power, start * bins);
        }
        return new GaussianBatch.Spectra(power, delay);
    }

    /** Hands the range of every span to the sink. */
    public void ranges(RangeBatch batch, RangeBatch.Sink sink) {
        for (int span = 0; span < batch.spans(); span += LANES) {
            walk(batch, span, Math.min(LANES, batch.spans() - span));
            range.finish(first, second);
            sink.accept(span, first, second);
        }
    }

    private void walk(RangeBatch batch, int firstSpan, int spans) {
        GaussianBatch windows = batch.windows();
        int[] starts = batch.spanStarts();
        int reach = reach(windows, starts[firstSpan], starts[firstSpan + spans]);
        int steps = 0;
        boolean everySample = true;
        for (int span = firstSpan; span < firstSpan + spans; span++) {
            steps = Math.max(steps, starts[span + 1] - starts[span]);
            for (int i = starts[span] + 1; i < starts[span + 1]; i++) {
                everySample &= windows.centers()[i] == windows.centers()[i - 1] + 1;
            }
        }
        Placement placement = range.start(reach);
        float[] tile = windowed;
        for (int step = 0; step < steps; step++) {
            for (int lane = 0; lane < LANES; lane++) {
                int span = firstSpan + Math.min(lane, spans - 1);
                if (starts[span] + step < starts[span + 1]) {
                    select(windows, starts[span] + step, lane, MultiFrameRequest.EDGE);
                } else {
                    gains[lane] = 0; // The lane repeats its last window, which changes neither max nor min.
                }
            }
            if (step == 0 || !everySample) {
                tile = sound.load(windows.samples(), centers, -reach, 2 * reach + (everySample ? steps : 1));
            }
            KERNELS.gaussian(
                    tile, everySample ? reach + step : reach, periods, gains, MultiFrameRequest.EDGE, placement);
            range.add();
        }
    }

    private void select(GaussianBatch batch, int window, int lane, float lowering) {
        centers[lane] = batch.centers()[window];
        periods[lane] = batch.periods()[window];
        gains[lane] = 1 / (float) Math.sqrt(energy(periods[lane], lowering));
    }

    /** Replaces the windowed sound, whose spectrum is in {@code first}, by its group delay. */
    private void groupDelay(int reach) {
        for (int n = -reach; n <= reach; n++) {
            for (int i = at(reach + n); i < at(reach + n + 1); i++) {
                windowed[i] *= n;
            }
        }
        fft.forward(windowed, 2 * reach + 1, second);
        for (int k = 0; k < fft.bins(); k++) {
            for (int lane = 0; lane < LANES; lane++) {
                int re = at(2 * k) + lane;
                int im = re + LANES;
                float power = first[re] * first[re] + first[im] * first[im];
                float cross = first[re] * second[re] + first[im] * second[im];
                windowed[at(k) + lane] = power < Float.MIN_NORMAL ? 0 : cross / power;
            }
        }
    }

    private static int reach(GaussianBatch batch, int from, int to) {
        int reach = 0;
        for (int i = from; i < to; i++) {
            reach = Math.max(reach, (int) batch.periods()[i]);
        }
        return reach;
    }

    private static float energy(float period, float lowering) {
        if (period >= LONG_PERIOD) {
            return (ENERGY_PER_PERIOD - 2 * lowering * (SUM_PER_PERIOD - lowering)) * period;
        }
        double sum = 0;
        for (int n = -(int) period; n <= period; n++) {
            double w = StrictMath.exp(-4.5 * n * n / (period * period)) - lowering;
            sum += w * w;
        }
        return (float) sum;
    }
}
