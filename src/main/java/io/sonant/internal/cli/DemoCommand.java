package io.sonant.internal.cli;

import io.sonant.data.CorpusOptions;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.demo.Demo;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.plot.CannotDrawException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code sonant demo}. */
@Command(
        name = "demo",
        description = "Synthesise a small corpus, analyse it, and make a report, a picture and two sounds.",
        footerHeading = "%nExamples:%n",
        footer = {"  sonant demo", "  sonant demo -o trial/", "", "It can be repeated, and replaces only its own files."
        })
final class DemoCommand extends ComputingCommand {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "The folder to write to; ${DEFAULT-VALUE} by default.")
    Path folder = Path.of("sonant-demo");

    @Override
    int run(Engine engine) {
        Demo demo = new Demo(engine, folder, this::warn);
        CorpusOptions corpus = demo.writeCorpus();
        int status = new CorpusConsole(this).run(engine, corpus, Demo.ANALYSIS);
        if (status != DONE) {
            return status;
        }
        show("Synthetic voices", demo.recordings());
        show("NumPy arrays", corpus.output());
        show("Report", demo.report());
        try {
            PlotCommand.useNoDisplay();
            show("Picture", demo.picture());
        } catch (CannotDrawException e) {
            warn(String.valueOf(e.getMessage()));
        }
        show("Shifted voice", demo.shift());
        show("Cross synthesis", demo.cross());
        return DONE;
    }

    private void show(String what, Path where) {
        out().println(what + ":" + " ".repeat(18 - what.length()) + Terminal.printable(Stem.display(where)));
        out().flush();
    }
}
