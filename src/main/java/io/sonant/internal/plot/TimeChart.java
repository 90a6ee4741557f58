package io.sonant.internal.plot;

import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.data.PlotOptions;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.options.AnalysisKeys;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jspecify.annotations.Nullable;

/** The waveform, F0, the envelope or the spectrogram with any formants, group delay and tiers, on one time axis. */
final class TimeChart {
    private static final Color WAVE = new Color(0x3D4F6B);
    private static final Color PITCH = new Color(0xC43C75);
    private static final int BAR_GAP = 14;
    private static final int BAR_WIDTH = 14;
    private static final int BAR_MARGIN = 86;

    /** A pixel of a long spectrogram is the mean of so many rows, which keeps the pulses from making a pattern. */
    private static final int ROWS_PER_PIXEL = 16;

    private final Subject subject;
    private final PlotOptions options;
    private final FrameGrid rows;
    private final @Nullable Spectra delays;
    private final @Nullable TierStrip tiers;
    private final LevelGrid.View view;
    private final @Nullable Spectra envelope;
    private final FormantMarks.@Nullable Source formants;

    TimeChart(Subject subject, PlotOptions options, double maxHz) {
        this.subject = subject;
        this.options = options;
        if (options.startSeconds() >= subject.seconds()) {
            throw subject.endsBefore(options.startSeconds());
        }
        double end = Math.min(options.endSeconds(), subject.seconds());
        if (end - options.startSeconds() < 1e-6) {
            throw new IllegalArgumentException("the start and the end are under a microsecond apart; widen them");
        }
        view = new LevelGrid.View(options.startSeconds(), end, maxHz, options.width(), options.height());
        FrameGrid grid = subject.grid();
        double stride = (end - options.startSeconds()) * grid.rate() / (ROWS_PER_PIXEL * options.width());
        rows = FrameGrid.ofSamples(grid.rate(), grid.samples(), (int)
                Math.max(stride, 1 + grid.samples() / (double) Integer.MAX_VALUE * 2));
        delays = options.groupDelay() ? subject.perSample(rows, true) : null;
        tiers = options.textgrid()
                .map(file -> TierStrip.read(file, subject.seconds()))
                .orElse(null);
        envelope = options.spectrogram()
                ? subject.perSample(rows, false)
                : options.methods().isEmpty()
                        ? subject.envelope()
                        : subject.envelope(options.methods().get(0));
        formants = subject.formants(options.formants());
        if (envelope == null && formants == null && subject.f0() == null) {
            throw subject.failure("has no F0, envelope or mcep beside it; run analyze with " + AnalysisKeys.FEATURES
                    + " f0,envelope");
        }
    }

    void draw(Canvas canvas, Workers workers) {
        CombinedDomainXYPlot panels =
                new CombinedDomainXYPlot(Canvas.bottomAxis("Time (s)", view.startSeconds(), view.endSeconds()));
        panels.setGap(14);
        panels.add(waveform(), 2);
        panels.add(f0(), 3);
        boolean hasSpectra = envelope != null || formants != null;
        for (int i = (hasSpectra ? 1 : 0) + (delays != null ? 1 : 0); i > 0; i--) {
            panels.add(Canvas.panel(Canvas.axis("Frequency (Hz)", 0, view.maxHz())), 6);
        }
        if (tiers != null) {
            XYPlot strip = empty("", "");
            strip.setDomainGridlinesVisible(false);
            strip.setRangeGridlinesVisible(false);
            panels.add(strip, Math.min(6, tiers.tiers().size()));
        }
        JFreeChart chart = Canvas.chart(
                options.title().orElse(subject.name()), options.title().isPresent() ? "" : caption(), panels);
        if (panels.getSubplots().size() > 2) {
            chart.setPadding(new RectangleInsets(8, 4, 2, BAR_MARGIN));
        }
        PlotRenderingInfo layout = canvas.draw(chart);
        int next = 2;
        if (hasSpectra) {
            drawSpectra(canvas, layout.getSubplotInfo(next++).getDataArea(), workers);
        }
        if (delays != null) {
            LevelGrid values = new LevelGrid(delays, rows, view, workers, ms -> ms);
            shade(
                    canvas,
                    layout.getSubplotInfo(next++).getDataArea(),
                    values,
                    ColourMap.around(halfPeriodMs(), options.grey()),
                    "Group delay (ms)");
        }
        if (tiers != null) {
            tiers.draw(canvas, view, layout.getSubplotInfo(next).getDataArea());
        }
    }

    private String caption() {
        String spectra = options.spectrogram()
                ? "Per-sample spectrogram."
                : envelope == null ? "No envelope was saved." : "Envelope: " + envelope.label() + ".";
        return subject.grid().rate() + " Hz, " + Labels.number(subject.seconds(), 3) + " s. " + spectra
                + (formants == null ? "" : FormantMarks.CAPTION);
    }

    private void drawSpectra(Canvas canvas, Rectangle2D area, Workers workers) {
        if (envelope != null) {
            LevelGrid levels = new LevelGrid(envelope, options.spectrogram() ? rows : subject.grid(), view, workers);
            shade(canvas, area, levels, ColourMap.ofLevels(levels.peak(), options), "Power (dB)");
        }
        if (formants != null) {
            FormantMarks.draw(formants, subject.grid(), view, canvas, area, options.grey());
        }
    }

    /** The nearest pulse is never further away. */
    private double halfPeriodMs() {
        F0Track f0 = subject.f0();
        double hz = f0 == null ? 0 : f0.at((view.startSeconds() + view.endSeconds()) / 2);
        return 500 / (hz > 0 ? hz : Recording.UNVOICED_HZ);
    }

    private XYPlot waveform() {
        Signal signal = subject.signal();
        if (signal == null) {
            return empty("Amplitude", "No waveform: " + subject.whyNoSound());
        }
        XYSeries series = Traces.waveform(signal, view);
        double peak = Math.max(-series.getMinY(), series.getMaxY());
        double reach = peak > 0 ? Math.max(1e-8, 1.08 * peak) : 1;
        XYLineAndShapeRenderer line = new XYLineAndShapeRenderer(true, false);
        line.setSeriesPaint(0, options.grey() ? Canvas.INK : WAVE);
        line.setSeriesStroke(0, new BasicStroke(1.1f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        NumberAxis axis = Canvas.axis("Amplitude", -reach, reach);
        // Left to itself, so low a panel may label only zero.
        double decade = Math.pow(10, Math.floor(Math.log10(reach)));
        axis.setTickUnit(new NumberTickUnit(decade * Math.floor(reach / decade), Canvas.numbers()));
        return curve(axis, series, line);
    }

    private XYPlot f0() {
        F0Track f0 = subject.f0();
        if (f0 == null) {
            return empty("F0 (Hz)", "No F0 was saved");
        }
        XYSeries series = Traces.f0(f0, subject.grid(), view);
        if (Double.isNaN(series.getMaxY())) {
            return empty("F0 (Hz)", "No voiced frame");
        }
        double margin = Math.max(0.08 * (series.getMaxY() - series.getMinY()), 0.02 * series.getMaxY());
        // Dots show a lone voiced frame. Lines between crowded frames would only be a blot.
        boolean roomy = series.getItemCount() <= 4 * view.width();
        double dot = roomy ? 2 : 1.4;
        XYLineAndShapeRenderer line = new XYLineAndShapeRenderer(roomy, true);
        line.setSeriesPaint(0, options.grey() ? Canvas.INK : PITCH);
        line.setSeriesStroke(0, new BasicStroke(1.6f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        line.setSeriesShape(0, new Ellipse2D.Double(-dot / 2, -dot / 2, dot, dot));
        line.setDrawOutlines(false);
        NumberAxis axis = Canvas.axis("F0 (Hz)", Math.max(0, series.getMinY() - margin), series.getMaxY() + margin);
        return curve(axis, series, line);
    }

    private static XYPlot curve(NumberAxis axis, XYSeries series, XYLineAndShapeRenderer line) {
        XYPlot panel = Canvas.panel(axis);
        panel.setDataset(new XYSeriesCollection(series));
        panel.setRenderer(line);
        return panel;
    }

    private static XYPlot empty(String label, String why) {
        NumberAxis axis = Canvas.axis(label, 0, 1);
        axis.setTickLabelsVisible(false);
        axis.setTickMarksVisible(false);
        XYPlot panel = Canvas.panel(axis);
        panel.setNoDataMessage(Labels.visible(why));
        panel.setNoDataMessageFont(Canvas.TEXT);
        panel.setNoDataMessagePaint(Canvas.INK);
        return panel;
    }

    private void shade(Canvas canvas, Rectangle2D beside, LevelGrid values, ColourMap colours, String label) {
        double span = view.endSeconds() - view.startSeconds();
        canvas.fill(beside, (x, y) -> colours.rgb(values.at(view.startSeconds() + x * span, y * view.maxHz())));
        Rectangle2D bar =
                new Rectangle2D.Double(beside.getMaxX() + BAR_GAP, beside.getY(), BAR_WIDTH, beside.getHeight());
        canvas.fill(bar, (x, y) -> colours.rgb(colours.bottom + y * (colours.top - colours.bottom)));
        Canvas.axis(label, colours.bottom, colours.top)
                .draw(canvas.graphics(), bar.getMaxX(), bar, bar, RectangleEdge.RIGHT, null);
    }
}
