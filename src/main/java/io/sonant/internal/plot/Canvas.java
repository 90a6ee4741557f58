package io.sonant.internal.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleInsets;

/** A picture to draw charts on, and the look that they share. Charts are laid out in points, which grow with it. */
final class Canvas {
    static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
    static final Color INK = new Color(0x282828);
    static final Color FAINT_INK = new Color(0x6C6C6C);

    private static final Color RULE = new Color(0xE6E6E6);
    private static final int LONGEST_TITLE = 200;

    private final Surface surface;
    private final Rectangle2D whole;
    private final Graphics2D graphics;
    private final double scale;

    Canvas(int width, int height, boolean vector) {
        double fit = Math.min(width / 1200.0, height / 720.0);
        // Text keeps its size until the panels would have no room.
        scale = fit >= 1 ? fit : Math.min(1, Math.min(width / 450.0, height / 480.0));
        surface = vector ? new SvgSurface(width, height) : Surface.Pixels.of(width, height);
        whole = new Rectangle2D.Double(0, 0, width / scale, height / scale);
        graphics = surface.graphics();
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, width, height);
        graphics.scale(scale, scale);
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    }

    static NumberAxis axis(String label, double from, double to) {
        NumberAxis axis = new NumberAxis(label);
        axis.setRange(from, to);
        axis.setLabelFont(TEXT);
        axis.setLabelPaint(INK);
        axis.setTickLabelFont(TEXT.deriveFont(12f));
        axis.setTickLabelPaint(FAINT_INK);
        axis.setTickLabelInsets(new RectangleInsets(5, 6, 5, 6));
        axis.setAxisLineVisible(false);
        axis.setStandardTickUnits(new NumberTickUnitSource(false, numbers()));
        return axis;
    }

    /** An axis from left to right, whose labels need more room between them. */
    static NumberAxis bottomAxis(String label, double from, double to) {
        NumberAxis axis = axis(label, from, to);
        axis.setTickLabelInsets(new RectangleInsets(5, 22, 5, 22));
        return axis;
    }

    /** Tick labels that are the same in every locale. */
    static DecimalFormat numbers() {
        return new DecimalFormat("0.#########", DecimalFormatSymbols.getInstance(Locale.ROOT));
    }

    static XYPlot panel(NumberAxis vertical) {
        XYPlot panel = new XYPlot();
        panel.setRangeAxis(vertical);
        panel.setBackgroundPaint(Color.WHITE);
        panel.setOutlinePaint(FAINT_INK);
        panel.setDomainGridlinePaint(RULE);
        panel.setRangeGridlinePaint(RULE);
        panel.setDomainGridlineStroke(new BasicStroke(1));
        panel.setRangeGridlineStroke(new BasicStroke(1));
        return panel;
    }

    /** A chart under a title and a caption, both of which may hold a user's text. */
    static JFreeChart chart(String title, String caption, Plot plot) {
        JFreeChart chart = new JFreeChart(null, TEXT, plot, false);
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(new RectangleInsets(8, 4, 2, 12));
        chart.setTitle(heading(title, TEXT.deriveFont(Font.BOLD, 16f), INK));
        if (!caption.isEmpty()) {
            chart.addSubtitle(heading(caption, TEXT, FAINT_INK));
        }
        return chart;
    }

    Graphics2D graphics() {
        return graphics;
    }

    /** Fills the image with a chart, and tells where its panels fell. */
    PlotRenderingInfo draw(JFreeChart chart) {
        ChartRenderingInfo layout = new ChartRenderingInfo(null);
        chart.draw(graphics, whole, layout);
        return layout.getPlotInfo();
    }

    /** Colours each pixel of an area. A chart library's block renderer would draw a shape for every cell. */
    void fill(Rectangle2D area, Shader shader) {
        int left = (int) Math.round(area.getMinX() * scale);
        int top = (int) Math.round(area.getMinY() * scale);
        int width = (int) Math.round(area.getMaxX() * scale) - left;
        int height = (int) Math.round(area.getMaxY() * scale) - top;
        if (width <= 0 || height <= 0) {
            return;
        }
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        int[] row = new int[width];
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                row[x] = shader.rgb((x + 0.5) / width, 1 - (y + 0.5) / height);
            }
            image.setRGB(0, y, width, 1, row, 0, width);
        }
        Graphics2D inPixels = (Graphics2D) graphics.create();
        inPixels.setTransform(new AffineTransform());
        inPixels.drawImage(image, left, top, null);
        inPixels.dispose();
    }

    /** The colour at a point whose coordinates run from 0 at the lower left to 1. */
    interface Shader {
        int rgb(double x, double y);
    }

    byte[] bytes() {
        return surface.bytes();
    }

    private static TextTitle heading(String text, Font font, Color colour) {
        String shown = Labels.visible(text);
        TextTitle title =
                new TextTitle(shown.length() > LONGEST_TITLE ? shown.substring(0, LONGEST_TITLE) + "..." : shown, font);
        title.setPaint(colour);
        title.setHorizontalAlignment(HorizontalAlignment.LEFT);
        title.setTextAlignment(HorizontalAlignment.LEFT);
        title.setPadding(1, 10, 3, 1);
        return title;
    }
}
