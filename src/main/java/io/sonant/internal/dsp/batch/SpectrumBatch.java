package io.sonant.internal.dsp.batch;

import static io.sonant.internal.simd.Tiles.at;

import io.sonant.internal.simd.ComplexKernels;
import io.sonant.internal.simd.MathKernels;
import io.sonant.internal.simd.Tiles;

/** One complex spectrum for each frame of a {@link RowBatch}. {@link BatchFft} makes them. Belongs to one thread. */
public final class SpectrumBatch {
    final float[] tile;
    final int bins;

    SpectrumBatch(int bins) {
        this.bins = bins;
        tile = Tiles.allocate(2 * bins);
    }

    /** The real part of bin k of a frame. */
    public float real(int frame, int k) {
        return tile[at(2 * k) + frame];
    }

    /** The imaginary part of bin k of a frame. */
    public float imaginary(int frame, int k) {
        return tile[at(2 * k + 1) + frame];
    }

    /** Makes every bin exp(2 pi i turns[k]), which has a magnitude of 1. */
    public SpectrumBatch setPhases(RowBatch turns) {
        for (int k = 0; k < bins; k++) {
            System.arraycopy(turns.tile, at(k), tile, at(2 * k + 1), Tiles.LANES);
        }
        return imaginaryToPhases();
    }

    /** {@link #setPhases} with the turns that the imaginary parts hold. One pass of cosines makes both parts. */
    SpectrumBatch imaginaryToPhases() {
        ComplexKernels.BEST.spreadTurns(tile, bins);
        MathKernels.BEST.cosTurns(tile, 2 * bins, tile);
        return this;
    }

    /** Multiplies every bin by a real factor. */
    SpectrumBatch multiply(RowBatch factors) {
        ComplexKernels.BEST.scale(tile, factors.tile, bins);
        return this;
    }

    /** Multiplies every bin by the same bin of another batch. */
    public SpectrumBatch multiply(SpectrumBatch factors) {
        ComplexKernels.BEST.multiply(tile, factors.tile, bins);
        return this;
    }
}
