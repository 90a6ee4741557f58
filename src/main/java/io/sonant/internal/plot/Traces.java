package io.sonant.internal.plot;

import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.internal.dsp.Signal;
import org.jfree.data.xy.XYSeries;

/** Curves against time, with a number of points that depends on the picture's width and not on the recording. */
final class Traces {
    private static final int BLOCK_SAMPLES = 1 << 16;
    private static final int F0_POINTS_PER_PIXEL = 16;

    private Traces() {}

    /** Every sample if there is room, and otherwise the lowest and the highest of each pixel, so no peak is lost. */
    static XYSeries waveform(Signal signal, LevelGrid.View view) {
        long first = Math.min(signal.length() - 1, (long) (view.startSeconds() * signal.rate()));
        long count = Math.min(signal.length(), (long) Math.ceil(view.endSeconds() * signal.rate()) + 1) - first;
        long columns = count <= 4L * view.width() ? count : view.width();
        XYSeries series = new XYSeries("waveform", false);
        float[] block = new float[BLOCK_SAMPLES];
        for (long column = 0; column < columns; column++) {
            long from = first + column * count / columns;
            long to = first + (column + 1) * count / columns;
            float min = Float.POSITIVE_INFINITY;
            float max = Float.NEGATIVE_INFINITY;
            for (long at = from; at < to; at += BLOCK_SAMPLES) {
                int size = (int) Math.min(BLOCK_SAMPLES, to - at);
                signal.read(at, block, 0, size);
                for (int i = 0; i < size; i++) {
                    min = block[i] < min ? block[i] : min;
                    max = block[i] > max ? block[i] : max;
                }
            }
            double seconds = (from + to - 1) / 2.0 / signal.rate();
            series.add(seconds, min, false);
            series.add(seconds, max, false);
        }
        return series;
    }

    /** F0 at evenly spaced frames, all of them if there is room; NaN where unvoiced, which breaks the line. */
    static XYSeries f0(F0Track f0, FrameGrid grid, LevelGrid.View view) {
        int first = (int) (view.startSeconds() / grid.hopSeconds());
        int last = (int) Math.min(grid.frames() - 1, Math.ceil(view.endSeconds() / grid.hopSeconds()));
        int stride = (last - first) / (F0_POINTS_PER_PIXEL * view.width()) + 1;
        XYSeries series = new XYSeries("F0", false);
        for (int frame = first; frame <= last; frame += stride) {
            double hz = f0.at(grid.seconds(frame));
            series.add(grid.seconds(frame), hz > 0 ? hz : Double.NaN, false);
        }
        return series;
    }
}
