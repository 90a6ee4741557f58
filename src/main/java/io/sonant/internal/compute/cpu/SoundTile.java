package io.sonant.internal.compute.cpu;

import static io.sonant.internal.simd.Tiles.LANES;

import io.sonant.internal.simd.Tiles;

/** A tile with a stretch of sound in each lane, which grows to the longest stretch. Belongs to one thread. */
final class SoundTile {
    private final int[] offsets = new int[LANES];
    private float[] tile = new float[0];

    /**
     * Row r of lane l becomes samples[centers[l] + from + r]. All lanes get as many rows as the longest window needs,
     * so a shorter one may ask for samples outside the array; those read as zero.
     */
    float[] load(float[] samples, int[] centers, int from, int rows) {
        if (tile.length < Tiles.at(rows)) {
            tile = Tiles.allocate(rows + rows / 2);
        }
        boolean inside = true;
        for (int lane = 0; lane < LANES; lane++) {
            offsets[lane] = centers[lane] + from;
            inside &= offsets[lane] >= 0 && offsets[lane] + rows <= samples.length;
        }
        if (inside) {
            Tiles.gather(samples, offsets, rows, tile);
            return tile;
        }
        for (int row = 0; row < rows; row++) {
            for (int lane = 0; lane < LANES; lane++) {
                int index = offsets[lane] + row;
                tile[Tiles.at(row) + lane] = index >= 0 && index < samples.length ? samples[index] : 0;
            }
        }
        return tile;
    }
}
