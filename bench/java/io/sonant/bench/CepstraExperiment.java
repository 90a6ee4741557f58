package io.sonant.bench;

import static io.sonant.bench.CepstraBench.FFT_SIZE;
import static io.sonant.bench.CepstraBench.RATE;
import static io.sonant.data.EnvelopeMethod.DCE;
import static io.sonant.data.EnvelopeMethod.LINEAR_MFA_LIFT;
import static io.sonant.data.EnvelopeMethod.SDCE_MFA;
import static io.sonant.data.EnvelopeMethod.TRUE_ENVELOPE;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.EnvelopeMethod;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.envelope.EnvelopeEstimator;
import io.sonant.internal.envelope.Envelopes;
import io.sonant.internal.envelope.cepstral.EnvelopeCepstra;
import io.sonant.testing.SungNotes;
import io.sonant.testing.SungNotes.Note;
import io.sonant.testing.Tract;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.jfree.chart.ChartFactory;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Figures 1 and 2 of Degottex, Ardaillon and Roebel (2016), on notes through random acoustic tubes. */
final class CepstraExperiment {
    /** The paper's bands: under the usual order of the highest F0, and from there to 10^-2.81 s. */
    private static final int SAFE_END = RATE / 1600;

    private static final int CRITICAL_END = (int) (RATE * Math.pow(10, -2.81));
    private static final int ORDER = RATE / 250;
    private static final List<Double> FACTORS = List.of(0.8, 1.0, 1.2, 1.4, 1.6, 1.8, 2.0, 2.5);
    private static final double PAPER_FACTOR = 1.4;
    private static final int PANEL_WIDTH = 720;
    private static final int PANEL_HEIGHT = 480;
    private static final List<Color> COLOURS = Stream.of(0x0072b2, 0xd55e00, 0x009e73, 0x000000, 0xcc79a7, 0xe69f00)
            .map(Color::new)
            .toList();

    /** A method with a factor of 0 has its default order. */
    private record Variant(EnvelopeMethod method, boolean regularised, double factor) {
        Variant withFactor(double other) {
            return new Variant(method, regularised, other);
        }

        String family() {
            return method + (regularised ? "" : " unregularised");
        }

        String name() {
            return family() + (factor > 0 ? " at " + factor : "");
        }

        EnvelopeEstimator on(Recording recording, Backend backend) {
            AnalysisOptions.Builder builder =
                    AnalysisOptions.builder().method(method).penalty(regularised);
            AnalysisOptions options = (factor > 0 ? builder.orderFactor(factor) : builder).build();
            return Envelopes.create(options, recording, backend);
        }
    }

    private static final List<Variant> SWEPT = List.of(
            new Variant(SDCE_MFA, false, PAPER_FACTOR),
            new Variant(SDCE_MFA, true, PAPER_FACTOR),
            new Variant(LINEAR_MFA_LIFT, true, PAPER_FACTOR));
    private static final List<Variant> COMPARED = Stream.concat(
                    SWEPT.stream(), Stream.of(SDCE_MFA, DCE, TRUE_ENVELOPE).map(method -> new Variant(method, true, 0)))
            .toList();

    private final Map<Variant, CepstralScore> scores = new LinkedHashMap<>();

    /** The same with the truth put in under F0, where no method has anything to measure. */
    private final Map<Variant, CepstralScore> scoresAboveF0 = new LinkedHashMap<>();

    private final int notes;

    /** Runs the experiment. */
    CepstraExperiment(Backend backend, int notes) {
        this.notes = notes;
        Stream.concat(
                        COMPARED.stream(),
                        SWEPT.stream().flatMap(swept -> FACTORS.stream().map(swept::withFactor)))
                .forEach(variant -> scores.put(variant, new CepstralScore(ORDER)));
        for (int seed = 0; seed < notes; seed++) {
            Note note = SungNotes.random(seed, RATE, CepstraBench.NOTE_SECONDS, Tract.TUBE);
            Recording recording = CepstraBench.recording(note.samples(), RATE, note.track());
            double[] truth = note.envelope(FFT_SIZE);
            float[] power = new float[truth.length];
            for (int k = 0; k < truth.length; k++) {
                power[k] = (float) truth[k];
            }
            float[] reference = EnvelopeCepstra.of(power, FFT_SIZE, ORDER);
            scores.forEach((variant, score) -> {
                float[] envelopes =
                        variant.on(recording, backend).estimate(CepstraBench.FIRST_FRAME, CepstraBench.FRAMES);
                score.add(reference, EnvelopeCepstra.of(envelopes, FFT_SIZE, ORDER));
                if (COMPARED.contains(variant)) {
                    for (int row = 0; row < envelopes.length; row += power.length) {
                        System.arraycopy(power, 0, envelopes, row, (int) (note.meanHz() * FFT_SIZE / RATE));
                    }
                    scoresAboveF0
                            .computeIfAbsent(variant, key -> new CepstralScore(ORDER))
                            .add(reference, EnvelopeCepstra.of(envelopes, FFT_SIZE, ORDER));
                }
            });
        }
    }

    /** Prints the tables and draws the plot. */
    void report(Path picture) throws IOException {
        Table bands = new Table(
                "Absolute cepstral error in thousandths (variance ratio) by band, " + notes + " notes",
                "method",
                "safe",
                "safe, above F0 only",
                "critical",
                "weak, to 4 ms");
        for (Variant variant : COMPARED) {
            bands.row(
                    variant.name(),
                    cell(variant, 1, SAFE_END),
                    CepstralScore.mean(Objects.requireNonNull(scoresAboveF0.get(variant))::error, 1, SAFE_END),
                    cell(variant, SAFE_END + 1, CRITICAL_END),
                    cell(variant, CRITICAL_END + 1, ORDER));
        }
        Table factors = new Table(
                "The same in the critical band, by order factor",
                Stream.concat(Stream.of("factor"), SWEPT.stream().map(Variant::family))
                        .toArray(String[]::new));
        for (double factor : FACTORS) {
            List<Object> row = new ArrayList<>(List.of(String.valueOf(factor)));
            SWEPT.forEach(swept -> row.add(cell(swept.withFactor(factor), SAFE_END + 1, CRITICAL_END)));
            factors.row(row.toArray());
        }
        draw(picture);
        System.out.println("\nPlot: " + picture);
    }

    private String cell(Variant variant, int from, int to) {
        return String.format(
                Locale.ROOT,
                "%.2f (%.2f)",
                mean(variant, CepstralScore::error, from, to),
                mean(variant, CepstralScore::varianceRatio, from, to));
    }

    private double mean(Variant variant, ToDoubleBiFunction<CepstralScore, Integer> measure, int from, int to) {
        CepstralScore score = Objects.requireNonNull(scores.get(variant));
        return CepstralScore.mean(n -> measure.applyAsDouble(score, n), from, to);
    }

    private void draw(Path picture) throws IOException {
        List<JFreeChart> charts = List.of(
                byQuefrency("absolute error, thousandths", CepstralScore::error),
                byQuefrency("variance ratio", CepstralScore::varianceRatio),
                byFactor("absolute error in the critical band, thousandths", CepstralScore::error),
                byFactor("variance ratio in the critical band", CepstralScore::varianceRatio));
        BufferedImage image = new BufferedImage(2 * PANEL_WIDTH, 2 * PANEL_HEIGHT, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        for (int i = 0; i < charts.size(); i++) {
            charts.get(i)
                    .draw(
                            graphics,
                            new Rectangle(i % 2 * PANEL_WIDTH, i / 2 * PANEL_HEIGHT, PANEL_WIDTH, PANEL_HEIGHT));
        }
        graphics.dispose();
        Files.createDirectories(picture.toAbsolutePath().getParent());
        ImageIO.write(image, "png", picture.toFile());
    }

    private JFreeChart byQuefrency(String label, ToDoubleBiFunction<CepstralScore, Integer> measure) {
        XYSeriesCollection lines = new XYSeriesCollection();
        for (Variant variant : COMPARED) {
            XYSeries line = new XYSeries(variant.name());
            for (int n = 1; n <= ORDER; n++) {
                line.add(Math.log10((double) n / RATE), mean(variant, measure, n, n));
            }
            lines.addSeries(line);
        }
        JFreeChart chart = chart("quefrency, log10 s: safe, critical and weak band", label, lines);
        for (int end : List.of(SAFE_END, CRITICAL_END)) {
            chart.getXYPlot().addDomainMarker(new ValueMarker(Math.log10((end + 0.5) / RATE)));
        }
        return chart;
    }

    private JFreeChart byFactor(String label, ToDoubleBiFunction<CepstralScore, Integer> measure) {
        XYSeriesCollection lines = new XYSeriesCollection();
        for (Variant swept : SWEPT) {
            XYSeries line = new XYSeries(swept.family());
            for (double factor : FACTORS) {
                line.add(factor, mean(swept.withFactor(factor), measure, SAFE_END + 1, CRITICAL_END));
            }
            lines.addSeries(line);
        }
        return chart("order factor", label, lines);
    }

    private static JFreeChart chart(String across, String up, XYSeriesCollection lines) {
        JFreeChart chart = ChartFactory.createXYLineChart(null, across, up, lines);
        XYPlot plot = chart.getXYPlot();
        plot.setBackgroundPaint(Color.WHITE);
        plot.setDomainGridlinePaint(Color.LIGHT_GRAY);
        plot.setRangeGridlinePaint(Color.LIGHT_GRAY);
        ((NumberAxis) plot.getRangeAxis()).setAutoRangeIncludesZero(false);
        for (int i = 0; i < lines.getSeriesCount(); i++) {
            plot.getRenderer().setSeriesPaint(i, COLOURS.get(i));
            plot.getRenderer().setSeriesStroke(i, new BasicStroke(2));
        }
        return chart;
    }
}
