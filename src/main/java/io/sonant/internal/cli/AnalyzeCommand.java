package io.sonant.internal.cli;

import io.sonant.Sonant;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.CorpusOptions;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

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
    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR",
            description = "The folder to write to.")
    Path output;

    @Mixin
    CorpusFlags corpus;

    @Override
    List<OptionSpec.Builder> flags() {
        return OptionFlags.analyze();
    }

    @Override
    int run(Sonant sonant) {
        CorpusOptions files = corpus.into(output);
        AnalysisOptions options = AnalysisOptions.builder().with(givenOptions()).build();
        return new CorpusConsole(this).run(sonant, files, options);
    }
}
