package io.sonant.internal.envelope.cepstral;

import static io.sonant.internal.simd.Tiles.at;

import io.sonant.internal.simd.TileFft;
import io.sonant.internal.simd.TileMath;
import io.sonant.internal.simd.Tiles;
import java.util.Arrays;

/**
 * An FFT with a spare signal tile. Belongs to one thread.
 *
 * @param fft sixteen transforms at once
 * @param tile scratch memory
 */
record Transform(TileFft fft, float[] tile) {
    Transform(int size) {
        this(new TileFft(size), Tiles.allocate(size));
    }

    /** The least FFT size of {@code points} or more. */
    static int sizeFor(double points) {
        return Math.max(TileFft.MIN_SIZE, Integer.highestOneBit((int) Math.ceil(points) - 1) * 2);
    }

    /**
     * Evaluates up to 16 cepstra, rows {@code first} and on of an array of shape [][order + 1], on the bins: lane l of
     * the tile becomes c[0] + 2 sum c[n] cos(n w). The order is under half the size.
     */
    void evaluate(float[] cepstra, int order, int first, int lanes) {
        Arrays.fill(tile, at(0), at(order + 1), 0);
        for (int lane = 0; lane < lanes; lane++) {
            Tiles.putLane(cepstra, (first + lane) * (order + 1), order + 1, tile, lane);
        }
        fft.even(tile, order + 1, tile);
    }

    /** Turns the tile's bins from ln power into power. */
    void exponentiate() {
        TileMath.BEST.exp(tile, fft.bins(), tile);
    }

    /** Copies the bins of one lane to a row of an array of shape [][bins]. */
    void copyLane(int lane, float[] rows, int row) {
        Tiles.getLane(tile, lane, fft.bins(), rows, row * fft.bins());
    }
}
