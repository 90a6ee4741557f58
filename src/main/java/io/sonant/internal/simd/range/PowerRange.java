package io.sonant.internal.simd.range;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;
import static io.sonant.internal.simd.range.BinInterpolation.BEFORE;
import static io.sonant.internal.simd.range.BinInterpolation.TAPS;

import io.sonant.internal.simd.AdaptiveKernels.Placement;
import io.sonant.internal.simd.TileFft;
import io.sonant.internal.simd.Tiles;
import java.util.Arrays;

/**
 * The largest and smallest power of every bin over a run of windowed signals, in each lane. A signal goes through the
 * shortest FFT that it fits, and {@link BinInterpolation} gives the other bins straight into the range, so the
 * full spectra are never stored. Belongs to one thread.
 */
public final class PowerRange {
    private static final int LEAST_SIZE = 64;

    /** Short bins that all phases use before the next are read: 8 KiB, which stay in the first-level cache. */
    private static final int CHUNK = 64;

    /** The first short bins, whose taps reach below bin 0. */
    private static final int LOW = BEFORE + 1;

    private final int size;
    private final Stage[] stages = new Stage[Integer.SIZE];
    private final float[] signal;
    private final float[] spectrum;
    private final float[] lowEdge = Tiles.allocate(2 * (BEFORE + TAPS) + 1);
    private int[] range = new int[0];
    private Stage stage;
    private int rows;

    /** @param bins the full FFT's bin of each pair of rows in the range, which is kept in the order of the work */
    private record Stage(TileFft fft, BinInterpolation interpolation, int[] bins) {}

    /** For an FFT of {@code size} points. */
    public PowerRange(int size) {
        this.size = size;
        signal = Tiles.allocate(size);
        spectrum = Tiles.allocate(size + 2 * (BEFORE + TAPS));
        stage = stage(size);
    }

    /** Starts a run of windows of 2 reach + 1 rows, and says where and how to write each. */
    public Placement start(int reach) {
        int shortSize = Math.min(size, LEAST_SIZE);
        while (shortSize < size && reach > BinInterpolation.REACH * shortSize) {
            shortSize *= 2;
        }
        stage = stage(shortSize);
        int center = Math.max(reach, stage.interpolation().center());
        rows = center + reach + 1;
        Arrays.fill(signal, at(0), at(center - reach), 0);
        int end = at(2 * stage.bins().length);
        if (range.length < end) {
            range = new int[end];
        }
        Arrays.fill(range, at(0), at(1), 0);
        Arrays.fill(range, at(1), at(2), Integer.MAX_VALUE);
        for (int filled = 2 * LANES; at(0) + filled < end; filled *= 2) {
            System.arraycopy(range, at(0), range, at(0) + filled, Math.min(filled, end - at(0) - filled));
        }
        return new Placement(signal, center, reach, stage.interpolation().emphasis());
    }

    /** Takes in the signal that was written to the placement. */
    public void add() {
        stage.fft().forward(signal, rows, spectrum);
        int last = stage.fft().size() / 2;
        for (int k = 1; k <= TAPS - BEFORE; k++) {
            conjugate(last - k, spectrum, last + k);
        }
        System.arraycopy(spectrum, at(0), lowEdge, at(2 * BEFORE), 2 * TAPS * LANES);
        for (int k = 1; k <= BEFORE; k++) {
            conjugate(k, lowEdge, BEFORE - k);
        }
        int done = widen(lowEdge, 0, LOW, 0);
        for (int first = LOW; first <= last; first += CHUNK) {
            done = widen(spectrum, first - BEFORE, chunk(first, last), done);
        }
    }

    /** Writes the run's range to two tiles of bins. */
    public void finish(float[] max, float[] min) {
        int[] bins = stage.bins();
        for (int i = 0; i < bins.length; i++) {
            if (bins[i] <= size / 2) {
                for (int lane = 0; lane < LANES; lane++) {
                    max[at(bins[i]) + lane] = Float.intBitsToFloat(range[at(2 * i) + lane]);
                    min[at(bins[i]) + lane] = Float.intBitsToFloat(range[at(2 * i + 1) + lane]);
                }
            }
        }
    }

    private int widen(float[] source, int first, int count, int done) {
        float[][] taps = stage.interpolation().taps();
        RangeKernels.BEST.widenCentres(source, first, count, taps[0], range, done);
        for (int pair = 1; pair < taps.length; pair++) {
            RangeKernels.BEST.widenPair(source, first, count, taps[pair], range, done + 4 * pair * count);
        }
        return done + 4 * taps.length * count;
    }

    private static int chunk(int first, int last) {
        return Math.min(CHUNK, last + 1 - first);
    }

    private void conjugate(int bin, float[] target, int element) {
        for (int lane = 0; lane < LANES; lane++) {
            target[at(2 * element) + lane] = spectrum[at(2 * bin) + lane];
            target[at(2 * element + 1) + lane] = -spectrum[at(2 * bin + 1) + lane];
        }
    }

    private Stage stage(int shortSize) {
        int slot = Integer.numberOfTrailingZeros(shortSize);
        if (stages[slot] == null) {
            int phases = size / shortSize;
            BinInterpolation interpolation =
                    phases == 1 ? BinInterpolation.none(size) : BinInterpolation.between(shortSize, size);
            int pairs = interpolation.taps().length;
            int[] bins = new int[2 * pairs * (shortSize / 2 + 1)];
            for (int first = 0, done = 0; done < bins.length; ) {
                int count = first == 0 ? LOW : chunk(first, shortSize / 2);
                for (int i = 0; i < pairs * count; i++) {
                    int bin = (first + i % count) * phases;
                    int pair = i / count;
                    bins[done++] = bin + pair;
                    // With no interpolation there is no bin in the middle.
                    bins[done++] = phases == 1 ? size : bin + (pair == 0 ? phases / 2 : phases - pair);
                }
                first += count;
            }
            stages[slot] = new Stage(new TileFft(shortSize), interpolation, bins);
        }
        return stages[slot];
    }
}
