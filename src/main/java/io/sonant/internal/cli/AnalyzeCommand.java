package io.sonant.internal.cli;

import io.sonant.Sonant;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.CorpusOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sonant analyze}. */
@Command(
        name = "analyze",
        description = "Turn recordings into F0, spectral envelopes and more, as NumPy files.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  sonant analyze corpus/ -o out/",
            "  sonant analyze song.flac -o out/ --method sdce-mfa --features f0,envelope,cepstrum",
            "  sonant analyze data/wav.scp -o out/ --features f0,mcep,aperiodicity --rate 16000",
            "",
            "A repeated command skips the files that are finished."
        })
final class AnalyzeCommand extends ComputingCommand {
    @Parameters(
            paramLabel = "INPUT",
            description = "Audio files, folders to search, or lists named *.scp, *.lst or *.list.")
    List<Path> inputs = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR",
            description = "The folder to write to.")
    Path output;

    @Option(
            names = "--list",
            paramLabel = "FILE",
            description = "A list of any name: a path on each line, or Kaldi's wav.scp.")
    List<Path> lists = new ArrayList<>();

    @Option(names = "--force", description = "Redo finished files.")
    boolean force;

    @Override
    List<OptionSpec.Builder> flags() {
        return OptionFlags.analyze();
    }

    @Override
    int run(Sonant sonant) {
        if (inputs.isEmpty() && lists.isEmpty()) {
            throw new IllegalArgumentException("no input is given; name files, folders or a --list");
        }
        CorpusOptions corpus = CorpusOptions.of(inputs, output).withLists(lists).withForce(force);
        return new CorpusConsole(this)
                .run(
                        sonant,
                        corpus,
                        AnalysisOptions.builder().with(givenOptions()).build());
    }
}
