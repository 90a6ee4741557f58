package io.sonant.internal.compute.cuda.pitch;

import io.sonant.internal.compute.cuda.device.DeviceStream;
import io.sonant.internal.compute.cuda.device.Grid;
import io.sonant.internal.compute.cuda.device.Kernel;
import io.sonant.internal.compute.pitch.Network;
import java.nio.ByteBuffer;
import java.util.List;
import jcuda.driver.CUdeviceptr;

/** Runs a {@link Network} on the device, a layer a kernel. Its weights stay there between launches. */
final class DeviceNetwork {
    static final int TILE_COLUMNS = 96;

    private static final int GROUP = 4;
    private static final int MOST_GROUPS_AT_ONCE = 4;
    private static final int LAYER_WORDS = 7;
    private static final int TILE_WORDS = 5;

    private DeviceNetwork() {}

    /** What one block computes: up to 96 columns from {@code column} of some rows, in a stretch of computed columns. */
    record Tile(int firstRow, int endRow, int column, int firstColumn, int endColumn) {}

    /**
     * Planes of shape [rows][channels][before + columns + after].
     *
     * @param before the columns that lie before those that a network computes
     */
    record Input(CUdeviceptr values, int rows, int channels, int columns, int before, int after) {}

    /** A layer, with the number of channels in its input. */
    private record Shape(Network.Layer layer, int channels) {
        int groups() {
            return (layer.outputs() + GROUP - 1) / GROUP;
        }

        int ringRows() {
            return most(layer.rows()) - least(layer.rows()) + 1;
        }

        int width() {
            return TILE_COLUMNS + most(layer.columns()) - least(layer.columns());
        }

        int tableWords() {
            return 2 * layer.taps() + (layer.taps() + 1) * groups() * GROUP;
        }

        Grid grid(int tiles) {
            int shared = tableWords() + layer.taps() + ringRows() * channels * width();
            if (shared > Grid.MOST_SHARED_WORDS || least(layer.channels()) < 0 || most(layer.channels()) >= channels) {
                throw new IllegalArgumentException("a layer does not fit its planes or a GPU's shared memory");
            }
            return new Grid(tiles, TILE_COLUMNS * Math.min(groups(), MOST_GROUPS_AT_ONCE), shared);
        }

        void put(ByteBuffer target) {
            int leastRow = least(layer.rows());
            int leastColumn = least(layer.columns());
            int width = width();
            target.putInt(layer.taps()).putInt(channels).putInt(layer.outputs());
            target.putInt(leastRow).putInt(ringRows()).putInt(leastColumn).putInt(width);
            for (int j = 0; j < layer.taps(); j++) {
                target.putInt(layer.rows()[j] - leastRow);
                target.putInt(layer.channels()[j] * width + layer.columns()[j] - leastColumn);
            }
            for (int j = 0; j <= layer.taps(); j++) {
                for (int o = 0; o < groups() * GROUP; o++) {
                    target.putFloat(o < layer.outputs() ? layer.weights()[j * layer.outputs() + o] : 0);
                }
            }
        }
    }

    /** Queues every layer, and gives the last one's planes: [rows][outputs][columns]. The tiles must cover them. */
    static CUdeviceptr queue(DeviceStream stream, Network network, Input input, List<Tile> tiles) {
        CUdeviceptr tileList = stream.upload((long) TILE_WORDS * tiles.size(), bytes -> {
            for (Tile tile : tiles) {
                bytes.putInt(tile.firstRow()).putInt(tile.endRow()).putInt(tile.column());
                bytes.putInt(tile.firstColumn()).putInt(tile.endColumn());
            }
        });
        Input planes = input;
        for (int i = 0; i < network.layers().size(); i++) {
            Shape shape = new Shape(network.layers().get(i), planes.channels());
            int outputs = shape.layer().outputs();
            CUdeviceptr layer = stream.uploadOnce(shape, LAYER_WORDS + shape.tableWords(), shape::put);
            CUdeviceptr output = stream.allocate((long) input.rows() * outputs * input.columns());
            stream.run(
                    Kernel.NETWORK_LAYER,
                    shape.grid(tiles.size()),
                    layer,
                    tileList,
                    tiles.size(),
                    input.rows(),
                    planes.values(),
                    planes.before() + planes.columns() + planes.after(),
                    planes.before(),
                    planes.after(),
                    i + 1 < network.layers().size(),
                    output,
                    input.columns());
            planes = new Input(output, input.rows(), outputs, input.columns(), 0, 0);
        }
        return planes.values();
    }

    /** The number of planes that all layers make. */
    static int planes(Network network) {
        int planes = 0;
        for (Network.Layer layer : network.layers()) {
            planes += layer.outputs();
        }
        return planes;
    }

    private static int least(int[] values) {
        int least = values[0];
        for (int value : values) {
            least = Math.min(least, value);
        }
        return least;
    }

    private static int most(int[] values) {
        int most = values[0];
        for (int value : values) {
            most = Math.max(most, value);
        }
        return most;
    }
}
