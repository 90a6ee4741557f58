package io.sonant.internal.simd.range;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;
import static io.sonant.internal.simd.range.BinInterpolation.BEFORE;
import static io.sonant.internal.simd.range.BinInterpolation.TAPS;

import io.sonant.internal.simd.AdaptiveKernels.Placement;
import io.sonant.internal.simd.TileFft;
import io.sonant.internal.simd.Tiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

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
    private final float[] lowEdge = Tiles.allocate(2 * (BEFORE + TAPS));
    private final float[][] scratch = new float[RangeKernels.SCRATCH_TILES][at(RangeKernels.SCRATCH_ROWS)];

    /** Tiles that all stages share, since a run uses only one stage. */
    private final List<float[]> tiles = new ArrayList<>();

    private Stage stage;
    private int rows;

    private record Stage(TileFft fft, BinInterpolation interpolation, List<Chunk> chunks) {}

    /** Neighbouring short bins, with the ranges of the bins that follow each: see {@link RangeKernels#widen}. */
    private record Chunk(int first, int count, float[][][] ranges) {}

    /** For an FFT of {@code size} points. */
    public PowerRange(int size) {
        this.size = size;
        signal = Tiles.allocate(size);
        spectrum = Tiles.allocate(size + 2 * (BEFORE + TAPS));
        stage = stage(Math.min(size, LEAST_SIZE));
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
        for (Chunk chunk : stage.chunks()) {
            for (float[][] range : chunk.ranges()) {
                for (int i = 0; i < range.length; i++) {
                    Arrays.fill(range[i], at(0), at(chunk.count()), i % 2 == 0 ? 0 : Float.MAX_VALUE);
                }
            }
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
        for (Chunk chunk : stage.chunks()) {
            RangeKernels.BEST.widen(
                    chunk.first() == 0 ? lowEdge : spectrum,
                    Math.max(0, chunk.first() - BEFORE),
                    chunk.count(),
                    stage.interpolation().taps(),
                    chunk.ranges(),
                    scratch);
        }
    }

    /** Writes the run's range to two tiles of bins. */
    public void finish(float[] max, float[] min) {
        int phases = size / stage.fft().size();
        for (Chunk chunk : stage.chunks()) {
            for (int phase = 0; phase < phases; phase++) {
                boolean second = 2 * phase >= phases;
                float[][] range = chunk.ranges()[2 * phase == phases ? 0 : second ? phases - phase : phase];
                int bin = chunk.first() * phases + phase;
                for (int k = 0; k < chunk.count() && bin <= size / 2; k++, bin += phases) {
                    System.arraycopy(range[second ? 2 : 0], at(k), max, at(bin), LANES);
                    System.arraycopy(range[second ? 3 : 1], at(k), min, at(bin), LANES);
                }
            }
        }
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
            BinInterpolation interpolation =
                    shortSize == size ? BinInterpolation.none(size) : BinInterpolation.between(shortSize, size);
            List<Chunk> chunks = new ArrayList<>();
            int used = 0;
            for (int first = 0; first <= shortSize / 2; first += first == 0 ? LOW : CHUNK) {
                float[][][] ranges = new float[interpolation.taps().length][4][];
                for (int i = 0; i < 4 * ranges.length; i++) {
                    if (used == tiles.size()) {
                        tiles.add(Tiles.allocate(CHUNK));
                    }
                    ranges[i / 4][i % 4] = tiles.get(used++);
                }
                chunks.add(new Chunk(first, Math.min(first == 0 ? LOW : CHUNK, shortSize / 2 + 1 - first), ranges));
            }
            stages[slot] = new Stage(new TileFft(shortSize), interpolation, chunks);
        }
        return stages[slot];
    }
}
