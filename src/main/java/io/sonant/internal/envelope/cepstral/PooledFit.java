package io.sonant.internal.envelope.cepstral;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;

import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.CepstrumBatch;
import io.sonant.internal.simd.TileFft;
import java.util.Arrays;

/**
 * Cepstra of ln power for a list of {@link Pooling poolings}, each fitted to the harmonics of its span: by least squares, or as
 * the liftered straight lines through them. Results have the shape [poolings][maxOrder + 1]. Belongs to one thread.
 */
final class PooledFit {
    /** The pool's grid has this many points for each coefficient, which keeps the moments' aliasing under 0.4 %. */
    private static final int POINTS_PER_ORDER = 10;

    /** And its bins are at most this wide, since the straight lines start and end on bins. */
    private static final double MAX_BIN_HZ = 24;

    /** A batch has one penalty, so each system's moments are scaled to give it its own pull. */
    private static final float RIDGE = 1;

    private final HarmonicPeaks peaks;
    private final Pooling[] poolings;
    private final int maxOrder;
    private final TileFft fft;
    private final PeakPool pool;
    private final FormantBridge bridge;
    private final float[] lines;
    private final float[] weights;
    private final float[] heights;
    private final float[] binWeights;
    private final float[] unspread;

    /** Gives the level that is taken from each instant of a span before it is pooled. */
    @FunctionalInterface
    interface Alignment {
        /** Levels by instant. Returning the same array as for the span before means that they have not changed. */
        float[] levels(int span);
    }

    PooledFit(HarmonicPeaks peaks, Pooling[] poolings, Emphasis emphasis) {
        this.peaks = peaks;
        this.poolings = poolings;
        int highest = 0;
        for (Pooling pooling : poolings) {
            highest = Math.max(highest, pooling.order());
        }
        maxOrder = highest;
        fft = new TileFft(Transform.sizeFor(Math.max(POINTS_PER_ORDER * maxOrder, peaks.rate() / MAX_BIN_HZ)));
        pool = new PeakPool(peaks, fft.size());
        bridge = new FormantBridge(peaks.rate(), fft.size());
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
        float[] cepstra = new float[poolings.length * (maxOrder + 1)];
        for (int first = 0; first < poolings.length; first += LANES) {
            int lanes = poolTile(first, alignment, false);
            fft.even(lines, fft.bins(), lines);
            for (int lane = 0; lane < lanes; lane++) {
                for (int n = 0, row = (first + lane) * (maxOrder + 1); n <= poolings[first + lane].order(); n++) {
                    cepstra[row + n] = lines[at(n) + lane] / fft.size();
                }
            }
        }
        return cepstra;
    }

    /** The weighted least-squares fits. */
    float[] solve(Alignment alignment, Backend backend) {
        int[] orders = new int[poolings.length];
        for (int i = 0; i < orders.length; i++) {
            orders[i] = poolings[i].order();
        }
        float[] moments = new float[poolings.length * (2 * maxOrder + 1)];
        float[] projections = new float[poolings.length * (maxOrder + 1)];
        CepstrumBatch batch = new CepstrumBatch(maxOrder, orders, moments, projections, RIDGE);
        for (int first = 0; first < poolings.length; first += LANES) {
            int lanes = poolTile(first, alignment, true);
            fft.even(lines, fft.bins(), lines);
            fft.even(weights, fft.bins(), weights);
            fft.even(heights, fft.bins(), heights);
            for (int lane = 0; lane < lanes; lane++) {
                writeSystem(batch, first + lane, lane);
            }
        }
        return backend.solveCepstra(batch);
    }

    /** Fills the tiles from up to 16 spans, and returns how many. */
    private int poolTile(int first, Alignment alignment, boolean withSums) {
        int lanes = Math.min(LANES, poolings.length - first);
        if (lanes < LANES) {
            // Left over and transformed again and again, spare lanes would overflow.
            for (float[] tile : new float[][] {lines, weights, heights}) {
                Arrays.fill(tile, 0, at(fft.bins()), 0);
            }
        }
        for (int lane = 0; lane < lanes; lane++) {
            Pooling pooling = poolings[first + lane];
            pool.moveTo(pooling.span(), alignment.levels(first + lane));
            if (pooling.bridged()) {
                bridge.write(pool.lines(), lines, lane);
            } else {
                pool.lines().write(lines, lane, fft.bins());
            }
            if (withSums) {
                pool.writeSums(binWeights, weights, heights, lane);
            }
        }
        return lanes;
    }

    private void writeSystem(CepstrumBatch batch, int system, int lane) {
        Pooling pooling = poolings[system];
        int points = 0;
        for (int i = pooling.span().start(); i < pooling.span().end(); i++) {
            points += peaks.count(i) + 1;
        }
        // The transform of an even sequence counts every point twice.
        float scale = 0.5f / points * RIDGE / pooling.pull();
        float linesScale = batch.penalty() / fft.size();
        for (int j = 0, row = batch.momentsAt(system); j <= 2 * pooling.order(); j++) {
            batch.moments()[row + j] = scale * unspread[j] * weights[at(j) + lane];
        }
        for (int n = 0, row = batch.cepstrumAt(system); n <= pooling.order(); n++) {
            batch.projections()[row + n] =
                    scale * unspread[n] * heights[at(n) + lane] + linesScale * lines[at(n) + lane];
        }
    }
}
