package io.sonant.internal.simd;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;

/**
 * The largest and smallest power of every bin over a run of transforms, in each lane. The spectra are never stored: the
 * FFT's last pass updates the range, in its own order, and the bins are sorted once at the end. Belongs to one thread.
 */
public final class PowerRange {
    private final TileFft fft;
    private float[] range = new float[0];
    private int length;

    /** Works with the given transform. */
    public PowerRange(TileFft fft) {
        this.fft = fft;
    }

    /** Starts a run of signals of {@code length} rows. */
    public void start(int length) {
        this.length = length;
        int end = at(2 * fft.plan(length).resultBins.length);
        if (range.length < end) {
            range = new float[end];
        }
        for (int lane = 0; lane < LANES; lane++) {
            range[at(0) + lane] = 0;
            range[at(1) + lane] = Float.MAX_VALUE;
        }
        for (int filled = 2 * LANES; at(0) + filled < end; filled *= 2) {
            System.arraycopy(range, at(0), range, at(0) + filled, Math.min(filled, end - at(0) - filled));
        }
    }

    /** Takes in one signal, a tile as for {@link TileFft#forward}. */
    public void add(float[] signal) {
        fft.widen(signal, length, range);
    }

    /** Writes the run's range to two tiles of bins. */
    public void finish(float[] max, float[] min) {
        int[] bins = fft.plan(length).resultBins;
        for (int i = 0; i < bins.length; i++) {
            System.arraycopy(range, at(2 * i), max, at(bins[i]), LANES);
            System.arraycopy(range, at(2 * i + 1), min, at(bins[i]), LANES);
        }
    }
}
