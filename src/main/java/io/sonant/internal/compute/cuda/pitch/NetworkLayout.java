package io.sonant.internal.compute.cuda.pitch;

import io.sonant.internal.compute.cuda.device.Grid;
import io.sonant.internal.compute.pitch.Network;
import java.nio.ByteBuffer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Where a network lies in a block's shared memory: a place for each tap of a layer, then the layers' tables, then the
 * rings with their results. Sizes are in words.
 *
 * @param threads one for each column of a tile
 * @param oneRow whether it runs on sequences. Layers then take turns in one table and one ring, and a tile holds the
 *     columns that they read beside its own, so planes need no zeros between them.
 */
record NetworkLayout(Network network, int threads, boolean oneRow) {
    private static final int LAYER_WORDS = 9;
    private static final int WIDEST = 32;

    /** From one plane of a ring to the next. */
    int stride() {
        return threads + (oneRow ? 0 : margin());
    }

    int firstRing() {
        return tableAt(oneRow ? 0 : count()) + (oneRow ? most(this::tableWords) : 0);
    }

    int sharedWords() {
        int words = ringAt(oneRow ? 0 : count() - 1) + (oneRow ? most(this::ringWords) : 0) + margin();
        if (words > Grid.MOST_SHARED_WORDS || most(i -> layer(i).outputs()) > WIDEST) {
            throw new IllegalArgumentException("a network does not fit a GPU's shared memory");
        }
        return words;
    }

    /** The size of what {@link #put} writes. */
    int words() {
        return sourceAt(count());
    }

    /** Writes each layer's description, and then each one's table. */
    void put(ByteBuffer target) {
        for (int i = 0; i < count(); i++) {
            int later = i + 1;
            target.putInt(layer(i).taps()).putInt(layer(i).outputs()).putInt(width(i));
            target.putInt(sum(later, count(), j -> reach(j, 1))).putInt(sum(later, count(), j -> reach(j, -1)));
            target.putInt(sourceAt(i))
                    .putInt(tableAt(oneRow ? 0 : i))
                    .putInt(ringAt(oneRow ? 0 : i))
                    .putInt(ringRows(i));
        }
        for (int i = 0; i < count(); i++) {
            Network.Layer layer = layer(i);
            target.position(Float.BYTES * sourceAt(i));
            for (int j = 0; j <= layer.taps(); j++) {
                for (int o = 0; o < width(i); o++) {
                    target.putFloat(o < layer.outputs() ? layer.weights()[j * layer.outputs() + o] : 0);
                }
            }
            for (int j = 0; j < layer.taps(); j++) {
                target.putInt(layer.channels()[j]).putInt(layer.rows()[j]).putInt(layer.columns()[j]);
            }
        }
    }

    private int sourceAt(int layer) {
        return LAYER_WORDS * count() + sum(0, layer, this::tableWords);
    }

    private int tableAt(int layer) {
        return aligned(2 * most(i -> layer(i).taps())) + sum(0, layer, this::tableWords);
    }

    private int ringAt(int layer) {
        return firstRing() + margin() + sum(0, layer, this::ringWords);
    }

    private int tableWords(int layer) {
        return aligned(
                (layer(layer).taps() + 1) * width(layer) + 3 * layer(layer).taps());
    }

    private int ringWords(int layer) {
        return ringRows(layer) * layer(layer).outputs() * stride();
    }

    private int ringRows(int layer) {
        return layer + 1 < count() ? reach(layer + 1, 1) + reach(layer + 1, -1) + 1 : 1;
    }

    /** The rows that a layer reads in one direction. */
    private int reach(int layer, int direction) {
        return IntStream.of(layer(layer).rows()).map(row -> direction * row).reduce(0, Math::max);
    }

    private int margin() {
        return most(i -> i > 0 ? layer(i).columnReach() : 0);
    }

    private int width(int layer) {
        int outputs = layer(layer).outputs();
        return outputs == 1 ? 1 : Math.max(8, Integer.highestOneBit(outputs - 1) * 2);
    }

    private Network.Layer layer(int index) {
        return network.layers().get(index);
    }

    private int count() {
        return network.layers().size();
    }

    private int most(IntUnaryOperator ofLayer) {
        return IntStream.range(0, count()).map(ofLayer).reduce(0, Math::max);
    }

    private static int sum(int from, int to, IntUnaryOperator ofLayer) {
        return IntStream.range(from, to).map(ofLayer).sum();
    }

    /** Weights are read four at a time. */
    private static int aligned(int words) {
        return (words + 3) & -4;
    }
}
