package io.sonant.internal.compute.cpu.pitch;

import io.sonant.internal.compute.pitch.Band;
import io.sonant.internal.compute.pitch.Network;
import io.sonant.internal.compute.pitch.PitchAxis;
import io.sonant.internal.compute.pitch.SalienceBatch;
import io.sonant.internal.dsp.RecentSound;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The causal form of a {@link SalienceBatch}. The planes are the same, with more levels. But both windows of a row end together, the
 * newest row's with the sound so far, and the network was trained to tell the pitch of a time before that end. Belongs to one thread.
 */
final class RecentSalience {
    /** The steps from one row to the next. */
    static final int ROW_STEPS = 3;

    /** The planes, as the weights' header has them. */
    static final List<String> INPUTS = Stream.concat(
                    SalienceBatch.INPUTS.stream(), RecentBand.LEVELS.stream().map(name -> "recent " + name))
            .toList();

    private static final int ROWS = 16;
    private static final int LEVELS = RecentBand.LEVELS.size();

    final RecentBand band;

    private final SaliencePlanes source = newSource();
    private final Planes input = SaliencePlanes.newPlanes(INPUTS.size(), ROWS);
    private final Runnable[] layers;
    private final Planes output;
    private final int reach;

    /** [steps][LEVELS], the newest step last. */
    private final float[] levels;

    RecentSalience(int rate, Network network) {
        band = new RecentBand(rate, source);
        reach = network.rowReach();
        levels = new float[(2 * reach * ROW_STEPS + 1) * LEVELS];
        layers = new Runnable[network.layers().size()];
        Planes planes = input;
        for (int i = 0, lost = 0; i < layers.length; i++) {
            Network.Layer layer = network.layers().get(i);
            lost += layer.rowReach();
            Planes next = new Planes(layer.outputs(), ROWS, PitchAxis.COLUMNS, ROWS);
            layers[i] = planes.convolution(
                    layer, i + 1 < layers.length, lost, 2 * (reach - lost) + 1, PitchAxis.COLUMNS, next);
            planes = next;
        }
        output = planes;
    }

    /** What makes the planes. */
    static SaliencePlanes newSource() {
        return new SaliencePlanes(SalienceBatch.LONG_WINDOW / 4);
    }

    /** Fills all planes but the levels, for up to 16 rows from row {@code first}, whose windows end before the index {@code end}. */
    static void fillSpectra(SaliencePlanes source, float[] samples, int end, int first, int count, Planes planes) {
        source.fillSpectra(samples, end - SalienceBatch.LONG_WINDOW / 2, ROW_STEPS * Band.HOP, count, first, planes);
    }

    /** Fills the levels of the first rows from an array of shape [steps][levels], in which row 0 is at {@code step}. */
    static void fillLevels(float[] levels, int step, int count, Planes planes) {
        for (int row = 0; row < count; row++) {
            for (int level = 0; level < LEVELS; level++) {
                SaliencePlanes.level(
                        planes, row, SalienceBatch.PLANES + level, levels[(step + row * ROW_STEPS) * LEVELS + level]);
            }
        }
    }

    /** Takes the next step of the stream, and writes its peaks from {@code best} on. */
    void advance(RecentSound stream, float[] odds, float[] columns, int best) {
        band.advance(stream);
        System.arraycopy(levels, LEVELS, levels, 0, levels.length - LEVELS);
        System.arraycopy(band.levels, 0, levels, levels.length - LEVELS, LEVELS);
        Arrays.fill(odds, best, best + SalienceBatch.PEAKS, SalienceBatch.LEAST_ODDS);
        if (!band.isSilent()) {
            int end = band.sound.index(band.sound.count() - 2L * reach * ROW_STEPS * Band.HOP);
            fillSpectra(source, band.sound.samples(), end, 0, 2 * reach + 1, input);
            fillLevels(levels, 0, 2 * reach + 1, input);
            for (Runnable layer : layers) {
                layer.run();
            }
            CpuSalience.pick(output.values(), output.at(reach, 0), odds, columns, best);
        }
    }

    /** Starts a new stream. */
    void clear() {
        band.clear();
        Arrays.fill(levels, 0);
    }
}
