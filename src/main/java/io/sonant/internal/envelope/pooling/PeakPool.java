package io.sonant.internal.envelope.pooling;

import io.sonant.internal.dsp.batch.RowBatch;
import io.sonant.internal.envelope.peaks.HarmonicPeaks;
import io.sonant.internal.envelope.peaks.InstantRange;
import java.util.Arrays;

/**
 * The harmonics of a span of instants, with the paper's extra points at 0 Hz and at half the rate, summed on a fine grid
 * of frequencies. Each point is spread over four bins by a cubic B-spline, so one FFT of the grid gives all its cosine
 * moments once {@link #unspread} has been applied. The sums are in double precision and slide with the span: an instant
 * costs one addition and one removal, however long the span. Belongs to one thread.
 */
final class PeakPool {
    /** Bins under 0 and over size / 2 that a spline reaches. */
    private static final int MARGIN = 2;

    /** A knot of the straight lines gathers this share of one harmonic's points, and this many if there are so many. */
    private static final double KNOT_SHARE = 0.05;

    private static final int KNOT_INSTANTS = 4;

    private final HarmonicPeaks peaks;
    private final int last;
    private final Polyline line;

    /** For each bin, the points' weight and then their weight times their height. */
    private final double[] sums;

    private float[] heldLevels = new float[0];
    private InstantRange span = InstantRange.EMPTY;

    /** A grid of size / 2 + 1 bins. */
    PeakPool(HarmonicPeaks peaks, int size) {
        this.peaks = peaks;
        last = size / 2;
        sums = new double[2 * (last + 1 + 2 * MARGIN)];
        line = new Polyline(last + 1 + 2 * MARGIN);
    }

    /** The factor that undoes the spline's effect on moment j. */
    static double unspread(int j, int size) {
        double angle = Math.PI * j / size;
        double ratio = j == 0 ? 1 : angle / Math.sin(angle);
        return ratio * ratio * ratio * ratio;
    }

    /** Holds a span, each instant lowered by its level. Other levels must come in another array. */
    void moveTo(InstantRange next, float[] levels) {
        int shared = Math.min(span.end(), next.end()) - Math.max(span.start(), next.start());
        if (2 * shared <= span.length() || levels != heldLevels) {
            Arrays.fill(sums, 0);
            span = InstantRange.EMPTY;
            heldLevels = levels;
        }
        for (int i = span.start(); i < span.end(); i++) {
            if (!next.contains(i)) {
                add(i, levels[i], -1);
            }
        }
        for (int i = next.start(); i < next.end(); i++) {
            if (!span.contains(i)) {
                add(i, levels[i], 1);
            }
        }
        span = next;
    }

    /** Writes weight, and weight times height, both scaled bin by bin, to one frame of two batches of even sequences. */
    void writeSums(float[] binWeights, RowBatch weights, RowBatch heights, int frame) {
        for (int k = 0; k <= last; k++) {
            weights.set(frame, k, binWeights[k] * (float) sums[2 * (k + MARGIN)]);
            heights.set(frame, k, binWeights[k] * (float) sums[2 * (k + MARGIN) + 1]);
        }
        for (int d = 0; d <= MARGIN; d++) {
            addMirrorImage(-d, d, binWeights[d], weights, heights, frame);
            addMirrorImage(last + d, last - d, binWeights[last - d], weights, heights, frame);
        }
    }

    /** The straight lines through the points. The object is used again by the next call. */
    Polyline lines() {
        double weight = Math.max(KNOT_SHARE * span.length(), Math.min(0.95 * span.length(), KNOT_INSTANTS));
        line.gather(sums, -MARGIN, (float) weight);
        return line;
    }

    private void addMirrorImage(int bin, int image, float scale, RowBatch weights, RowBatch heights, int frame) {
        weights.add(frame, image, scale * (float) sums[2 * (bin + MARGIN)]);
        heights.add(frame, image, scale * (float) sums[2 * (bin + MARGIN) + 1]);
    }

    private void add(int instant, float level, double sign) {
        int count = peaks.count(instant);
        double spacing = peaks.f0(instant) * 2 * last / peaks.rate();
        for (int harmonic = 1; harmonic <= count; harmonic++) {
            spread(harmonic * spacing, sign, peaks.height(instant, harmonic) - level);
        }
        // The end points are their own mirror images, so they count half.
        spread(0, sign / 2, peaks.height(instant, 1) - level);
        spread(last, sign / 2, peaks.height(instant, count) - level);
    }

    private void spread(double position, double weight, double height) {
        int bin = (int) position;
        double t = position - bin;
        double u = 1 - t;
        double first = weight * (1.0 / 6) * u * u * u;
        double fourth = weight * (1.0 / 6) * t * t * t;
        double second = weight * (2.0 / 3 - t * t) + 3 * fourth;
        double third = weight - first - second - fourth;
        int i = 2 * (bin - 1 + MARGIN);
        sums[i] += first;
        sums[i + 1] += first * height;
        sums[i + 2] += second;
        sums[i + 3] += second * height;
        sums[i + 4] += third;
        sums[i + 5] += third * height;
        sums[i + 6] += fourth;
        sums[i + 7] += fourth * height;
    }
}
