package io.sonant.internal.envelope.pooling;

import io.sonant.internal.dsp.batch.RowBatch;

/**
 * Straight lines through weighted points on a grid. Neighbouring points are first averaged into knots: a line across the
 * gap between two harmonics would otherwise hang on the noise of the two outermost points. Belongs to one thread.
 */
final class Polyline {
    /** Far above the rounding that sliding sums leave in a bin, and far under one point. */
    private static final float EMPTY = 1e-3f;

    private final float[] weights;
    private final float[] positions;
    private final float[] heights;
    private int knots;

    /** For a grid of up to {@code bins} bins. */
    Polyline(int bins) {
        weights = new float[bins];
        positions = new float[bins];
        heights = new float[bins];
    }

    /**
     * Makes knots of about {@code knotWeight} each. Nothing is averaged across an empty bin.
     *
     * @param sums for each bin from {@code firstBin} on, its points' weight and then their weight times their height
     */
    void gather(double[] sums, int firstBin, float knotWeight) {
        knots = 0;
        int end = sums.length;
        for (int i = 0; i < end; i += 2) {
            int firstInCluster = knots;
            while (i < end && sums[i] > EMPTY) {
                float weight = 0;
                float position = 0;
                float height = 0;
                for (; i < end && sums[i] > EMPTY && weight < knotWeight; i += 2) {
                    weight += (float) sums[i];
                    position += (float) sums[i] * (firstBin + (i >> 1));
                    height += (float) sums[i + 1];
                }
                if (weight < knotWeight / 2 && knots > firstInCluster) {
                    // Too light to stand alone at the end of its cluster, it joins its neighbour.
                    weight += weights[--knots];
                    position += positions[knots];
                    height += heights[knots];
                }
                weights[knots] = weight;
                positions[knots] = position;
                heights[knots++] = height;
            }
        }
        for (int knot = 0; knot < knots; knot++) {
            positions[knot] /= weights[knot];
            heights[knot] /= weights[knot];
        }
    }

    int knots() {
        return knots;
    }

    /** A knot's position in bins. */
    float position(int knot) {
        return positions[knot];
    }

    float height(int knot) {
        return heights[knot];
    }

    void lower(int knot, double amount) {
        heights[knot] -= (float) amount;
    }

    /** Writes the lines, which stay level outside the knots, to one frame of a batch. */
    void write(RowBatch rows, int frame) {
        int knot = 0;
        float from = 0;
        float height = heights[0];
        float slope = 0;
        float to = positions[0];
        for (int bin = 0; bin < rows.length(); bin++) {
            while (bin >= to) {
                from = to;
                height = heights[knot++];
                to = knot < knots ? positions[knot] : Float.POSITIVE_INFINITY;
                slope = knot < knots ? (heights[knot] - height) / (to - from) : 0;
            }
            rows.set(frame, bin, height + slope * (bin - from));
        }
    }
}
