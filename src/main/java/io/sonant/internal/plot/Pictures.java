package io.sonant.internal.plot;

import io.sonant.data.PlotOptions;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.io.files.AtomicFiles;
import io.sonant.internal.io.files.Endings;
import io.sonant.internal.io.files.Outputs;
import io.sonant.internal.io.files.Stem;
import java.awt.AWTError;
import java.awt.Font;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Draws a recording, or the arrays beside a STEM.json, as a PNG or SVG file. */
public final class Pictures {
    private static final double USUAL_MAX_HZ = 8000;

    private Pictures() {}

    /** Draws the picture that the options describe. */
    public static void write(Engine engine, Path input, Path file, PlotOptions options, Consumer<String> warnings) {
        requireDrawable(file);
        Outputs.refuseToReplace(
                file,
                input,
                options.analysis().f0File().orElse(null),
                options.textgrid().orElse(null));
        try (Subject subject = Subject.open(engine, input, options.analysis(), warnings)) {
            double nyquist = subject.grid().rate() / 2.0;
            if (options.maxHz().orElse(0) > nyquist) {
                warnings.accept(Stem.display(input) + ": has nothing above " + Labels.number(nyquist, 1)
                        + " Hz, half its rate, so the picture ends there");
            }
            double maxHz = Math.min(nyquist, options.maxHz().orElse(USUAL_MAX_HZ));
            Canvas canvas = new Canvas(options.width(), options.height(), isVector(file));
            if (options.atSeconds().isPresent()) {
                SliceChart.draw(Slice.of(subject, options, maxHz), subject, options, maxHz, canvas);
            } else {
                new TimeChart(subject, options, maxHz).draw(canvas, engine.workers());
            }
            AtomicFiles.write(file, canvas.bytes());
        }
    }

    static boolean isVector(Path picture) {
        return Endings.of(Stem.display(picture)).equals("svg");
    }

    /** Fails before the analysis, and in one line. Java reports a missing font in a different way in each version. */
    public static void requireDrawable(Path file) {
        if (!isVector(file)) {
            Outputs.refuseOtherFormat(file, "png", "the picture is a PNG, or with .svg an SVG");
        }
        String cannot = Stem.display(file) + ": cannot be drawn: ";
        try {
            new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB)
                    .createGraphics()
                    .getFontMetrics(new Font(Font.SANS_SERIF, Font.PLAIN, 12))
                    .stringWidth("Hz");
        } catch (AWTError e) {
            throw new CannotDrawException(
                    cannot + "the display is unusable; run Java with -Djava.awt.headless=true", e);
        } catch (RuntimeException | LinkageError | InternalError e) {
            throw new CannotDrawException(
                    cannot + "Java finds no font; install one and its libraries (on Debian: fontconfig, "
                            + "fonts-dejavu-core and libharfbuzz0b)",
                    e);
        }
        requireClass("org.jfree.chart.JFreeChart", cannot + "add org.jfree:jfreechart");
        if (isVector(file)) {
            requireClass("org.apache.batik.svggen.SVGGraphics2D", cannot + "add org.apache.xmlgraphics:batik-svggen");
        }
    }

    private static void requireClass(String name, String otherwise) {
        try {
            Class.forName(name, false, Pictures.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new CannotDrawException(otherwise + " to the class path", e);
        }
    }
}
