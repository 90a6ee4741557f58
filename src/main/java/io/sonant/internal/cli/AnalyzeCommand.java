package io.sonant.internal.cli;

import io.sonant.Sonant;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.CorpusOptions;
import io.sonant.internal.options.AnalysisKeys;
import io.sonant.internal.options.OptionTable;
import io.sonant.internal.options.RunKeys;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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
    List<OptionTable> ownTables() {
        return List.of(AnalysisKeys.TABLE, RunKeys.CORPUS);
    }

    @Override
    int run(Sonant sonant) {
        CorpusOptions files = corpus.into(output, values(RunKeys.CORPUS));
        AnalysisOptions options =
                AnalysisOptions.builder().with(given(AnalysisKeys.TABLE)).build();
        return new CorpusConsole(this).run(sonant, files, options);
    }
}
