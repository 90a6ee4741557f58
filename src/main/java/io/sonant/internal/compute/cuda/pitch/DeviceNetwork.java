package io.sonant.internal.compute.cuda.pitch;

import io.sonant.internal.compute.cuda.device.DeviceStream;
import io.sonant.internal.compute.cuda.device.Grid;
import io.sonant.internal.compute.cuda.device.Kernel;
import io.sonant.internal.compute.pitch.Network;
import java.util.ArrayList;
import java.util.List;
import jcuda.driver.CUdeviceptr;

/** Runs a whole {@link Network} in one kernel. Its weights stay on the device between launches. */
final class DeviceNetwork {
    private static final int MOST_THREADS = 256;
    private static final int LEAST_TILE_ROWS = 6;
    private static final int MOST_TILE_ROWS = 48;
    private static final int TILE_WORDS = 7;

    private DeviceNetwork() {}

    /**
     * Planes of shape [rows][channels][before + columns + after].
     *
     * @param before the columns that lie before those that a network computes
     */
    record Input(CUdeviceptr values, int rows, int channels, int columns, int before, int after) {}

    /** Queues a network on all of an image, and gives its outputs: [rows][outputs][columns]. Rows that read beyond the image are of no use. */
    static CUdeviceptr queueImage(DeviceStream stream, Network network, Input input) {
        int rows = stream.share(input.rows(), LEAST_TILE_ROWS, MOST_TILE_ROWS);
        List<int[]> tiles = new ArrayList<>();
        for (int row = 0; row < input.rows(); row += rows) {
            tiles.add(new int[] {row, Math.min(input.rows(), row + rows), 0, 0, input.columns(), 0, input.columns()});
        }
        return queue(stream, new NetworkLayout(network, input.columns(), false), input, tiles);
    }

    /** The same on one row, in which a sequence begins at each of {@code starts} but the last. */
    static CUdeviceptr queueSequences(DeviceStream stream, Network network, Input input, int[] starts) {
        int reach = network.layers().stream()
                .skip(1)
                .mapToInt(Network.Layer::columnReach)
                .sum();
        int own = stream.share(2 * input.columns(), Kernel.WARP, MOST_THREADS - 2 * reach);
        int threads = (own + 2 * reach + Kernel.WARP - 1) / Kernel.WARP * Kernel.WARP;
        List<int[]> tiles = new ArrayList<>();
        for (int i = 0; i + 1 < starts.length; i++) {
            for (int column = starts[i]; column < starts[i + 1]; column += own) {
                int end = Math.min(starts[i + 1], column + own);
                tiles.add(new int[] {0, 1, column - reach, column, end, starts[i], starts[i + 1]});
            }
        }
        return queue(stream, new NetworkLayout(network, threads, true), input, tiles);
    }

    private static CUdeviceptr queue(DeviceStream stream, NetworkLayout layout, Input input, List<int[]> tiles) {
        Network network = layout.network();
        CUdeviceptr output = stream.allocate((long) input.rows() * network.outputs() * input.columns());
        stream.run(
                Kernel.NETWORK_LAYERS,
                new Grid(tiles.size(), layout.threads(), layout.sharedWords()),
                stream.uploadOnce(layout, layout.words(), layout::put),
                network.layers().size(),
                layout.firstRing(),
                layout.sharedWords(),
                layout.stride(),
                stream.upload((long) TILE_WORDS * tiles.size(), bytes -> tiles.forEach(bytes.asIntBuffer()::put)),
                tiles.size(),
                input.values(),
                input.rows(),
                input.channels(),
                input.before() + input.columns() + input.after(),
                input.before(),
                input.after(),
                output,
                input.columns());
        return output;
    }
}
