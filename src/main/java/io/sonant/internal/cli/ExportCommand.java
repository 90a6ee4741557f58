package io.sonant.internal.cli;

import io.sonant.Sonant;
import io.sonant.data.BackendChoice;
import io.sonant.data.CorpusSummary;
import io.sonant.internal.options.OptionTable;
import io.sonant.internal.options.TableKeys;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sonant export}. */
@Command(
        name = "export",
        description = "Write F0 and formants as Praat's Pitch, PitchTier and Formant files.",
        footerHeading = "%nExamples:%n",
        footer = {"  sonant export out/ -o praat/", "  sonant analyze corpus/ -o corrected/ --f0 praat/"})
final class ExportCommand extends BaseCommand {
    @Parameters(paramLabel = "DIR", description = "A folder that analyze wrote to.")
    Path folder;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR",
            description = "The folder for Praat's files.")
    Path output;

    @Override
    List<OptionTable> tables() {
        return List.of(TableKeys.EXPORT);
    }

    @Override
    int run() {
        try (Sonant sonant =
                Sonant.builder().backend(BackendChoice.CPU).warnings(this::warn).build()) {
            CorpusSummary summary =
                    sonant.export(folder, output, values(TableKeys.EXPORT).get(TableKeys.FORCE));
            summary.failures().values().forEach(terminal()::error);
            terminal()
                    .line(summary.analysed() + " exported, "
                            + summary.failures().size() + " failed");
            return summary.failures().isEmpty() ? DONE : INPUT_FAILED;
        }
    }
}
