package io.sonant.internal.cli;

import io.sonant.Sonant;
import io.sonant.data.CorpusOptions;
import io.sonant.internal.demo.Demo;
import io.sonant.internal.io.files.Stem;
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
    int run(Sonant sonant) {
        Demo demo = new Demo(sonant, folder);
        CorpusOptions corpus = demo.writeCorpus();
        int status = new CorpusConsole(this).run(sonant, corpus, Demo.ANALYSIS);
        if (status != DONE) {
            return status;
        }
        show("Synthetic voices", demo.recordings());
        show("NumPy arrays", corpus.output());
        show("Report", demo.report());
        PlotCommand.useNoDisplay();
        demo.picture(this::warn).ifPresent(png -> show("Picture", png));
        show("Shifted voice", demo.shift());
        show("Cross synthesis", demo.cross());
        return DONE;
    }

    private void show(String what, Path where) {
        print(what + ":" + " ".repeat(18 - what.length()) + Stem.display(where));
    }
}
