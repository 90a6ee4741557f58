package io.sonant.internal.plot;

import static io.sonant.internal.phonetics.formants.FormantTracks.FORMANTS;

import io.sonant.data.FrameGrid;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.List;

/** F1 to F4 as dots over a panel of time and frequency. */
final class FormantMarks {
    static final String CAPTION = " Dots: F1 to F4.";

    /** Colours that the envelope's map does not have, in turn, so that neighbours differ where they meet. */
    private static final List<Color> COLOURS = List.of(new Color(0x19E3FF), new Color(0x6BFF5C));

    private static final double DOT = 2.6;
    private static final double RIM = 0.7;

    private FormantMarks() {}

    /** Reads frames as [count][4] in Hz, 0 where there is none. */
    interface Source {
        float[] read(int firstFrame, int count);
    }

    /** Draws at most a frame for each pixel. */
    static void draw(
            Source formants, FrameGrid grid, LevelGrid.View view, Canvas canvas, Rectangle2D area, boolean grey) {
        Graphics2D graphics = (Graphics2D) canvas.graphics().create();
        graphics.clip(area);
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        int first = (int) (view.startSeconds() / grid.hopSeconds());
        int last = (int) Math.min(grid.frames() - 1, view.endSeconds() / grid.hopSeconds());
        int stride = (last - first) / view.width() + 1;
        double perSecond = area.getWidth() / (view.endSeconds() - view.startSeconds());
        // All rims come first, or each would cover the dot before it.
        for (double size : new double[] {DOT + 2 * RIM, DOT}) {
            for (int frame = first; frame <= last; frame += stride) {
                float[] hz = formants.read(frame, 1);
                double x = area.getMinX() + (grid.seconds(frame) - view.startSeconds()) * perSecond;
                for (int k = 0; k < FORMANTS; k++) {
                    if (hz[k] > 0 && hz[k] <= view.maxHz()) {
                        double y = area.getMaxY() - hz[k] / view.maxHz() * area.getHeight();
                        graphics.setColor(
                                size > DOT ? Canvas.INK : grey ? Color.WHITE : COLOURS.get(k % COLOURS.size()));
                        graphics.fill(new Ellipse2D.Double(x - size / 2, y - size / 2, size, size));
                    }
                }
            }
        }
        graphics.dispose();
    }
}
