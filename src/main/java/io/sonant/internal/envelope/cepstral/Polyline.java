package io.sonant.internal.envelope.cepstral;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;

/**
 * Straight lines through weighted points on a grid, given in ascending order. Neighbouring points are first averaged
 * into knots: a line across the gap between two harmonics would otherwise hang on the noise of the two outermost
 * points. Belongs to one thread.
 */
final class Polyline {
    private final double[] weights;
    private final double[] positions;
    private final double[] heights;
    private double knotWeight;
    private int knots;
    private int firstInCluster;
    private boolean open;

    /** For up to {@code bins} points. */
    Polyline(int bins) {
        weights = new double[bins];
        positions = new double[bins];
        heights = new double[bins];
    }

    /** Starts a line whose knots each gather about this weight. */
    void start(double weightOfKnot) {
        knotWeight = weightOfKnot;
        knots = 0;
        firstInCluster = 0;
        open = false;
    }

    /** Adds the points of one bin: their weight, and their weight times their height. */
    void add(int bin, double weight, double weightedHeight) {
        if (!open) {
            weights[knots] = 0;
            positions[knots] = 0;
            heights[knots++] = 0;
        }
        weights[knots - 1] += weight;
        positions[knots - 1] += weight * bin;
        heights[knots - 1] += weightedHeight;
        open = weights[knots - 1] < knotWeight;
    }

    /** Marks a gap, across which nothing is averaged. A light knot before it joins its neighbour. */
    void endCluster() {
        if (knots > firstInCluster + 1 && weights[knots - 1] < knotWeight / 2) {
            knots--;
            weights[knots - 1] += weights[knots];
            positions[knots - 1] += positions[knots];
            heights[knots - 1] += heights[knots];
        }
        firstInCluster = knots;
        open = false;
    }

    int knots() {
        return knots;
    }

    /** A knot's position in bins. */
    double position(int knot) {
        return positions[knot] / weights[knot];
    }

    double height(int knot) {
        return heights[knot] / weights[knot];
    }

    void lower(int knot, double amount) {
        heights[knot] -= amount * weights[knot];
    }

    /** Writes the lines, which stay level outside the knots, to the first {@code bins} rows of one lane. */
    void write(float[] tile, int lane, int bins) {
        double from = -1;
        double height = height(0);
        int bin = 0;
        for (int knot = 0; knot <= knots; knot++) {
            double share = 1 / weights[Math.min(knot, knots - 1)];
            double to = knot < knots ? positions[knot] * share : bins + 2;
            double next = knot < knots ? heights[knot] * share : height;
            int end = Math.min(bins, (int) Math.ceil(to));
            double slope = (next - height) / (to - from);
            double value = height + slope * (bin - from);
            for (int i = at(bin) + lane; bin < end; bin++, i += LANES, value += slope) {
                tile[i] = (float) value;
            }
            from = to;
            height = next;
        }
    }
}
