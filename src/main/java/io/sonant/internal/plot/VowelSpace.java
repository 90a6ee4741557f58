package io.sonant.internal.plot;

import io.sonant.internal.io.files.AtomicFiles;
import io.sonant.internal.io.files.Stem;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;

/** A vowel chart: F2 by F1, both reversed so that they follow the tongue, with a label and an ellipse for each vowel. */
public final class VowelSpace {
    private static final int WIDTH = 900;
    private static final int HEIGHT = 720;
    private static final double DOT = 5;

    /** In standard deviations: it holds 68 % of a normal distribution in two dimensions. */
    private static final double ELLIPSE = 1.515;

    private VowelSpace() {}

    /** One vowel as it was said, in Hz. Either formant may be NaN. */
    public record Token(String label, double f1, double f2) {}

    /** Writes the chart as SVG or PNG. */
    public static void draw(List<Token> all, Path file, Consumer<String> warnings) {
        List<Token> tokens =
                all.stream().filter(token -> token.f1 > 0 && token.f2 > 0).toList();
        if (tokens.size() < all.size()) {
            warnings.accept(Stem.display(file) + ": leaves out " + (all.size() - tokens.size()) + " of " + all.size()
                    + " rows, which have no F1 and F2");
        }
        NumberAxis f1 = axis(Canvas.axis("F1 (Hz)", 200, 900), tokens, Token::f1);
        NumberAxis f2 = axis(Canvas.bottomAxis("F2 (Hz)", 600, 2800), tokens, Token::f2);
        XYPlot panel = Canvas.panel(f1);
        panel.setDomainAxis(f2);
        Canvas canvas = new Canvas(WIDTH, HEIGHT, Pictures.isVector(file));
        String caption =
                tokens.size() + " tokens. Labels lie at the means, and ellipses hold 68 % of a normal distribution.";
        Rectangle2D area = canvas.draw(Canvas.chart("Vowels", caption, panel)).getDataArea();

        Map<String, List<Point2D>> vowels = new TreeMap<>();
        for (Token token : tokens) {
            vowels.computeIfAbsent(token.label, label -> new ArrayList<>())
                    .add(new Point2D.Double(
                            f2.valueToJava2D(token.f2, area, RectangleEdge.BOTTOM),
                            f1.valueToJava2D(token.f1, area, RectangleEdge.LEFT)));
        }
        Graphics2D graphics = canvas.graphics();
        graphics.clip(area);
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        // All labels come last, so that no dot covers one.
        for (boolean labels : new boolean[] {false, true}) {
            int index = 0;
            for (Map.Entry<String, List<Point2D>> vowel : vowels.entrySet()) {
                Color colour = new Color(SliceChart.COLOURS[index++ % SliceChart.COLOURS.length]);
                if (labels) {
                    drawLabel(graphics, vowel.getKey(), mean(vowel.getValue()), colour);
                } else {
                    drawCloud(graphics, vowel.getValue(), colour);
                }
            }
        }
        AtomicFiles.write(file, canvas.bytes());
    }

    private static NumberAxis axis(NumberAxis axis, List<Token> tokens, ToDoubleFunction<Token> hz) {
        DoubleSummaryStatistics range = tokens.stream().mapToDouble(hz).summaryStatistics();
        if (range.getCount() > 0) {
            double margin = 0.12 * (range.getMax() - range.getMin()) + 30;
            axis.setRange(range.getMin() - margin, range.getMax() + margin);
        }
        axis.setInverted(true);
        return axis;
    }

    private static void drawCloud(Graphics2D graphics, List<Point2D> points, Color colour) {
        graphics.setColor(translucent(colour, 110));
        points.forEach(
                point -> graphics.fill(new Ellipse2D.Double(point.getX() - DOT / 2, point.getY() - DOT / 2, DOT, DOT)));
        if (points.size() > 1) {
            Shape ellipse = ellipse(points);
            graphics.setColor(translucent(colour, 22));
            graphics.fill(ellipse);
            graphics.setColor(colour);
            graphics.setStroke(new BasicStroke(1.3f));
            graphics.draw(ellipse);
        }
    }

    /** A circle, stretched by the Cholesky factor of the points' covariance. */
    private static Shape ellipse(List<Point2D> points) {
        Point2D mean = mean(points);
        double xx = 1;
        double xy = 0;
        double yy = 1;
        for (Point2D point : points) {
            double x = point.getX() - mean.getX();
            double y = point.getY() - mean.getY();
            xx += x * x / (points.size() - 1);
            xy += x * y / (points.size() - 1);
            yy += y * y / (points.size() - 1);
        }
        return new AffineTransform(
                        Math.sqrt(xx), xy / Math.sqrt(xx), 0, Math.sqrt(yy - xy * xy / xx), mean.getX(), mean.getY())
                .createTransformedShape(new Ellipse2D.Double(-ELLIPSE, -ELLIPSE, 2 * ELLIPSE, 2 * ELLIPSE));
    }

    private static void drawLabel(Graphics2D graphics, String label, Point2D at, Color colour) {
        String text = Labels.visible(label);
        graphics.setFont(Canvas.TEXT.deriveFont(Font.BOLD, 16f));
        graphics.setColor(colour.darker());
        graphics.drawString(
                text, (float) at.getX() - graphics.getFontMetrics().stringWidth(text) / 2f, (float) at.getY() + 6);
    }

    private static Point2D mean(List<Point2D> points) {
        return new Point2D.Double(
                points.stream().mapToDouble(Point2D::getX).sum() / points.size(),
                points.stream().mapToDouble(Point2D::getY).sum() / points.size());
    }

    private static Color translucent(Color colour, int alpha) {
        return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), alpha);
    }
}
