package io.sonant.internal.cli;

import io.sonant.Sonant;
import io.sonant.data.BackendChoice;
import io.sonant.data.TableOptions;
import io.sonant.data.TableSummary;
import io.sonant.internal.options.OptionTable;
import io.sonant.internal.options.TableKeys;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sonant table}. */
@Command(
        name = "table",
        description = "Write F0, formants and voice measures as CSV, for each recording or labelled interval.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  sonant analyze corpus/ -o out/ --features f0,formants,hnr",
            "  sonant table out/ -o recordings.csv",
            "  sonant table out/ -o vowels.csv --textgrids corpus/ --tier phones",
            "  sonant table out/ -o vowels.csv --textgrids corpus/ --tier phones --labels '[AEIOU].*' --chart vowels.svg"
        })
final class TableCommand extends BaseCommand {
    @Parameters(paramLabel = "DIR", description = "A folder that analyze wrote to.")
    Path folder;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "OUT.csv",
            description = "The table.")
    Path output;

    @Override
    List<OptionTable> tables() {
        return List.of(TableKeys.TABLE);
    }

    @Override
    int run() {
        TableOptions options =
                TableOptions.builder().with(given(TableKeys.TABLE)).build();
        PlotCommand.useNoDisplay();
        try (Sonant sonant =
                Sonant.builder().backend(BackendChoice.CPU).warnings(this::warn).build()) {
            TableSummary summary = sonant.table(folder, output, options);
            summary.failures().values().forEach(terminal()::error);
            terminal().line(summary.rows() + " rows, " + summary.failures().size() + " recordings left out");
            return summary.failures().isEmpty() ? DONE : INPUT_FAILED;
        }
    }
}
