package io.sonant.internal.plot;

import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.io.text.TextGrid;
import java.awt.BasicStroke;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The tiers of a TextGrid, as rows of labelled intervals under a time axis. */
record TierStrip(List<TextGrid.Tier> tiers) {
    /** Aligners round a duration to their own frames. */
    private static final double TOLERANCE_SECONDS = 0.1;

    static TierStrip read(Path file, double seconds) {
        try {
            TextGrid grid = TextGrid.read(file);
            if (grid.tiers().isEmpty()) {
                throw new BadFileException("has no tier of intervals; add one");
            }
            if (Math.abs(grid.endSeconds() - seconds) > TOLERANCE_SECONDS) {
                throw new BadFileException(
                        "ends at " + Labels.number(grid.endSeconds(), 3) + " s, and the recording lasts "
                                + Labels.number(seconds, 3) + " s; give the TextGrid of this sound");
            }
            return new TierStrip(grid.tiers());
        } catch (IOException e) {
            throw FileErrors.reading(Stem.display(file), e);
        }
    }

    /** A label that does not fit its interval is left out. */
    void draw(Canvas canvas, LevelGrid.View view, Rectangle2D area) {
        Graphics2D graphics = canvas.graphics();
        graphics.setStroke(new BasicStroke(0.8f));
        graphics.setFont(Canvas.TEXT);
        FontMetrics font = graphics.getFontMetrics();
        double height = area.getHeight() / tiers.size();
        double perSecond = area.getWidth() / (view.endSeconds() - view.startSeconds());
        for (int row = 0; row < tiers.size(); row++) {
            double top = area.getMinY() + row * height;
            float baseline = (float) (top + height / 2 + font.getAscent() / 2.5);
            graphics.setColor(Canvas.FAINT_INK);
            graphics.draw(new Line2D.Double(area.getMinX(), top, area.getMaxX(), top));
            graphics.drawString(Labels.visible(tiers.get(row).name()), (float) area.getMaxX() + 6, baseline);
            graphics.setColor(Canvas.INK);
            for (TextGrid.Interval interval : tiers.get(row).intervals()) {
                double left = area.getMinX() + Math.max(0, interval.start() - view.startSeconds()) * perSecond;
                double right = area.getMaxX() - Math.max(0, view.endSeconds() - interval.end()) * perSecond;
                String label = Labels.visible(interval.label().strip());
                if (right > left && left > area.getMinX()) {
                    graphics.draw(new Line2D.Double(left, top, left, top + height));
                }
                if (!label.isEmpty() && font.stringWidth(label) < right - left) {
                    graphics.drawString(label, (float) (left + right - font.stringWidth(label)) / 2, baseline);
                }
            }
        }
    }
}
