package io.sonant.internal.plot;

import io.sonant.data.PlotOptions;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYDataset;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** One frame: the amplitude range and the spectrum behind the methods' envelopes, and the harmonics in front. */
final class SliceChart {
    /** Okabe and Ito's colours, which colour-blind readers can tell apart, with brown and violet for yellow and black. */
    static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x7A4B1E, 0x5B2A9D};

    private static final Color RANGE = new Color(0x60F2C6A0, true);
    private static final Color SPECTRUM = new Color(0xB4B4B4);
    private static final double DEEPEST_DB = 120;

    private final XYPlot panel;
    private final LegendItemCollection legend = new LegendItemCollection();
    private final boolean grey;
    private int layers;

    private SliceChart(XYPlot panel, boolean grey) {
        this.panel = panel;
        this.grey = grey;
    }

    static void draw(Slice slice, Subject subject, PlotOptions options, double maxHz, Canvas canvas) {
        XYPlot panel = Canvas.panel(levelAxis(slice, options));
        panel.setDomainAxis(Canvas.bottomAxis("Frequency (Hz)", 0, maxHz));
        panel.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
        SliceChart layers = new SliceChart(panel, options.grey());
        layers.addAll(slice);
        panel.setFixedLegendItems(layers.legend);
        String pitch =
                slice.f0() > 0 ? "F0 " + Labels.number(slice.f0(), 1) + " Hz." : "Unvoiced, so methods may coincide.";
        String caption = (Double.isNaN(slice.f0()) ? "No F0 was saved." : pitch)
                + (subject.signal() == null ? " No harmonics: " + subject.whyNoSound() : "");
        JFreeChart chart = Canvas.chart(
                options.title().orElse(subject.name() + " at " + Labels.number(slice.seconds(), 4) + " s"),
                options.title().isPresent() ? "" : caption,
                panel);
        LegendTitle key = new LegendTitle(panel);
        key.setPosition(RectangleEdge.BOTTOM);
        key.setItemFont(Canvas.TEXT);
        key.setItemPaint(Canvas.INK);
        key.setItemLabelPadding(new RectangleInsets(2, 4, 4, 14));
        chart.addLegend(key);
        canvas.draw(chart);
    }

    /** Fitted to the envelopes and the top of the range: the valleys between harmonics have no floor. */
    private static NumberAxis levelAxis(Slice slice, PlotOptions options) {
        List<XYSeries> curves = new ArrayList<>(slice.envelopes());
        curves.addAll(slice.range().isEmpty() ? List.of() : slice.range().subList(1, 2));
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (XYSeries curve : curves) {
            low = curve.getMinY() < low ? curve.getMinY() : low;
            high = curve.getMaxY() > high ? curve.getMaxY() : high;
        }
        if (options.maxDb().isPresent()
                || options.rangeDb() != PlotOptions.defaults().rangeDb()) {
            double top = options.maxDb().orElse(low <= high ? high + 5 : 0);
            return Canvas.axis("Power (dB)", top - options.rangeDb(), top);
        }
        return low <= high
                ? Canvas.axis("Power (dB)", Math.max(low - 10, high - DEEPEST_DB), high + 5)
                : Canvas.axis("Power (dB)", -DEEPEST_DB, 0);
    }

    private void addAll(Slice slice) {
        if (!slice.range().isEmpty()) {
            addRange(slice.range().get(0), slice.range().get(1));
        }
        ShortSpectrum spectrum = slice.spectrum();
        if (spectrum != null) {
            addLine(spectrum.curve(), SPECTRUM, 1, 0);
        }
        for (int i = 0; i < slice.envelopes().size(); i++) {
            addLine(
                    slice.envelopes().get(i),
                    grey ? Canvas.INK : new Color(COLOURS[i % COLOURS.length]),
                    1.8f,
                    grey ? i : 0);
        }
        if (spectrum != null && slice.f0() > 0) {
            XYLineAndShapeRenderer dots = new XYLineAndShapeRenderer(false, true);
            dots.setSeriesPaint(0, Canvas.INK);
            dots.setSeriesShape(0, new Ellipse2D.Double(-2.5, -2.5, 5, 5));
            legend.add(add(new XYSeriesCollection(spectrum.harmonics()), dots));
        }
    }

    private void addRange(XYSeries min, XYSeries max) {
        YIntervalSeries band = new YIntervalSeries("amplitude range", false, true);
        for (int i = 0; i < min.getItemCount(); i++) {
            double high = max.getY(i).doubleValue();
            band.add(min.getX(i).doubleValue(), high, min.getY(i).doubleValue(), high);
        }
        YIntervalSeriesCollection data = new YIntervalSeriesCollection();
        data.addSeries(band);
        Color fill = grey ? new Color(0x30808080, true) : RANGE;
        DeviationRenderer shade = new DeviationRenderer(false, false);
        shade.setSeriesFillPaint(0, fill);
        shade.setAlpha(1);
        add(data, shade);
        legend.add(new LegendItem("amplitude range", null, null, null, new Rectangle2D.Double(-8, -5, 16, 10), fill));
    }

    private void addLine(XYSeries curve, Color colour, float width, int dashes) {
        XYLineAndShapeRenderer line = new XYLineAndShapeRenderer(true, false);
        line.setSeriesPaint(0, colour);
        line.setSeriesStroke(
                0,
                new BasicStroke(
                        width,
                        BasicStroke.CAP_ROUND,
                        BasicStroke.JOIN_ROUND,
                        1,
                        dashes == 0 ? null : new float[] {dashes * dashes, 4},
                        0));
        line.setDrawSeriesLineAsPath(true);
        legend.add(add(new XYSeriesCollection(curve), line));
    }

    /** Lays a curve over the others, and gives its key. */
    private LegendItem add(XYDataset data, XYItemRenderer renderer) {
        panel.setDataset(layers, data);
        panel.setRenderer(layers, renderer);
        return renderer.getLegendItem(layers++, 0);
    }
}
