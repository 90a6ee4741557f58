package io.sonant.internal.compute.cpu.pitch;

import static io.sonant.internal.compute.pitch.PitchAxis.COLUMNS;
import static io.sonant.internal.compute.pitch.SalienceBatch.PEAKS;
import static io.sonant.internal.simd.Tiles.LANES;

import io.sonant.internal.compute.pitch.Network;
import io.sonant.internal.compute.pitch.SalienceBatch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Computes a {@link SalienceBatch}. Rows pass through all layers 16 at a time, each layer as far behind the last as it
 * reads ahead, so that the planes are small rings that stay in the cache. Belongs to one thread.
 */
final class CpuSalience {
    /** Enough for layers that reach up to eight rows. */
    private static final int RING_ROWS = 2 * LANES;

    private final SaliencePlanes source = new SaliencePlanes(0);
    private final Planes input = SaliencePlanes.newPlanes(SalienceBatch.PLANES, RING_ROWS);
    private final List<Planes> outputs = new ArrayList<>();
    private List<Network.Layer> layers = List.of();

    SalienceBatch.Peaks compute(SalienceBatch batch) {
        prepare(batch.network());
        int size = batch.frames() * PEAKS;
        SalienceBatch.Peaks peaks = new SalienceBatch.Peaks(new float[size], new float[size], source.floor(batch));
        Arrays.fill(peaks.odds(), SalienceBatch.LEAST_ODDS);
        source.suppress(peaks.floor());
        for (int first = 0; first < batch.rows(); first += LANES) {
            source.fill(batch, first, input);
            int end = Math.min(first + LANES, batch.rows());
            int reach = 0;
            int from = 0;
            Planes planes = input;
            for (int i = 0; i < layers.size(); i++) {
                reach += layers.get(i).rowReach();
                from = Math.max(reach, first - reach);
                int rows = Math.max(0, end - reach - from);
                planes.convolve(layers.get(i), i + 1 < layers.size(), from, rows, COLUMNS, outputs.get(i));
                planes = outputs.get(i);
            }
            for (int row = from; row < end - reach; row++) {
                pick(planes.values(), planes.at(row, 0), peaks.odds(), peaks.columns(), (row - reach) * PEAKS);
            }
        }
        return peaks;
    }

    private void prepare(Network network) {
        if (!layers.equals(network.layers())) {
            layers = network.layers();
            outputs.clear();
            for (Network.Layer layer : layers) {
                outputs.add(new Planes(layer.outputs(), RING_ROWS, COLUMNS, LANES));
            }
        }
    }

    /** Puts the highest peaks of a row of scores among those from {@code best} on, which start at the least odds. */
    static void pick(float[] scores, int start, float[] odds, float[] columns, int best) {
        int worst = best + PEAKS - 1;
        // A peak at either end mirrors its one neighbour.
        scores[start - 1] = scores[start + 1];
        scores[start + COLUMNS] = scores[start + COLUMNS - 2];
        for (int i = start; i < start + COLUMNS; i++) {
            float here = scores[i];
            if (here > odds[worst] && here >= scores[i + 1] && here > scores[i - 1]) {
                int slot = worst;
                for (; slot > best && odds[slot - 1] < here; slot--) {
                    odds[slot] = odds[slot - 1];
                    columns[slot] = columns[slot - 1];
                }
                float rise = here - scores[i - 1];
                float fall = here - scores[i + 1];
                odds[slot] = here;
                columns[slot] = i - start + 0.5f * (rise - fall) / (rise + fall);
            }
        }
    }
}
