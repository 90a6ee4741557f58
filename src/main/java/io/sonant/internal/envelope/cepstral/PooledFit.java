package io.sonant.internal.envelope.cepstral;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;

import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.CepstrumBatch;
import io.sonant.internal.simd.TileFft;
import java.util.Arrays;

/**
 * Cepstra of ln power for a list of spans, each fitted to the pooled harmonics of its instants: by least squares, or as
 * the liftered straight lines through them. Results have the shape [spans][maxOrder + 1]. Belongs to one thread.
 */
final class PooledFit {
    /** The pool's grid has this many points for each coefficient, which keeps the moments' aliasing under 0.2 %. */
    private static final int POINTS_PER_ORDER = 12;

    /** And its bins are at most this wide, since the straight lines start and end on bins. */
    private static final double MAX_BIN_HZ = 24;

    private final Span[] spans;
    private final int[] orders;
    private final int maxOrder;
    private final TileFft fft;
    private final PeakPool pool;
    private final float[] lines;
    private final float[] weights;
    private final float[] heights;
    private final float[] binWeights;
    private final float[] unspread;
    private final HarmonicPeaks peaks;

    /** Gives the level that is taken from each instant of a span before it is pooled. */
    @FunctionalInterface
    interface Alignment {
        /** Levels by instant. Returning the same array as for the span before means that they have not changed. */
        float[] levels(int span);
    }

    /** The spans hold voiced instants only, and at least one each. */
    PooledFit(HarmonicPeaks peaks, Span[] spans, int[] orders, Emphasis emphasis) {
        this.peaks = peaks;
        this.spans = spans;
        this.orders = orders;
        int highest = 0;
        for (int order : orders) {
            highest = Math.max(highest, order);
        }
        maxOrder = highest;
        fft = new TileFft(Transform.sizeFor(Math.max(POINTS_PER_ORDER * maxOrder, peaks.rate() / MAX_BIN_HZ)));
        pool = new PeakPool(peaks, fft.size());
        lines = fft.newSignal();
        weights = fft.newSignal();
        heights = fft.newSignal();
        binWeights = new float[fft.bins()];
        for (int k = 0; k < binWeights.length; k++) {
            binWeights[k] = emphasis.at((double) k * peaks.rate() / fft.size());
        }
        unspread = new float[2 * maxOrder + 1];
        for (int j = 0; j < unspread.length; j++) {
            unspread[j] = (float) PeakPool.unspread(j, fft.size());
        }
    }

    int maxOrder() {
        return maxOrder;
    }

    /** The straight lines through each span's points, cut off after its order. */
    float[] interpolate(Alignment alignment) {
        float[] cepstra = new float[spans.length * (maxOrder + 1)];
        for (int first = 0; first < spans.length; first += LANES) {
            int lanes = poolTile(first, alignment, false);
            fft.even(lines, fft.bins(), lines);
            for (int lane = 0; lane < lanes; lane++) {
                for (int n = 0, row = (first + lane) * (maxOrder + 1); n <= orders[first + lane]; n++) {
                    cepstra[row + n] = lines[at(n) + lane] / fft.size();
                }
            }
        }
        return cepstra;
    }

    /**
     * The weighted least-squares fits. {@code pull} is the weight of the straight lines, at every frequency, beside a
     * weight of 1 for the harmonics where the emphasis is 1: the lines decide what the harmonics leave open.
     */
    float[] solve(Alignment alignment, float pull, Backend backend) {
        float[] moments = new float[spans.length * (2 * maxOrder + 1)];
        float[] projections = new float[spans.length * (maxOrder + 1)];
        CepstrumBatch batch = new CepstrumBatch(maxOrder, orders, moments, projections, pull);
        for (int first = 0; first < spans.length; first += LANES) {
            int lanes = poolTile(first, alignment, true);
            fft.even(lines, fft.bins(), lines);
            fft.even(weights, fft.bins(), weights);
            fft.even(heights, fft.bins(), heights);
            for (int lane = 0; lane < lanes; lane++) {
                writeSystem(batch, first + lane, lane);
            }
        }
        return io.sonant.internal.compute.cpu.CepstrumSolver.solve(batch);
    }

    /** Fills the tiles from up to 16 spans, and returns how many. */
    private int poolTile(int first, Alignment alignment, boolean withSums) {
        int lanes = Math.min(LANES, spans.length - first);
        if (lanes < LANES) {
            // Left over and transformed again and again, spare lanes would overflow.
            for (float[] tile : new float[][] {lines, weights, heights}) {
                Arrays.fill(tile, 0, at(fft.bins()), 0);
            }
        }
        for (int lane = 0; lane < lanes; lane++) {
            pool.moveTo(spans[first + lane], alignment.levels(first + lane));
            pool.writeInterpolation(lines, lane);
            if (withSums) {
                pool.writeSums(binWeights, weights, heights, lane);
            }
        }
        return lanes;
    }

    private void writeSystem(CepstrumBatch batch, int system, int lane) {
        int points = 0;
        for (int i = spans[system].start(); i < spans[system].end(); i++) {
            points += peaks.count(i) + 1;
        }
        // The transform of an even sequence counts every point twice.
        float scale = 0.5f / points;
        float linesScale = batch.penalty() / fft.size();
        for (int j = 0, row = batch.momentsAt(system); j <= 2 * orders[system]; j++) {
            batch.moments()[row + j] = scale * unspread[j] * weights[at(j) + lane];
        }
        for (int n = 0, row = batch.cepstrumAt(system); n <= orders[system]; n++) {
            batch.projections()[row + n] =
                    scale * unspread[n] * heights[at(n) + lane] + linesScale * lines[at(n) + lane];
        }
    }
}
