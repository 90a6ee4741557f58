package io.sonant.internal.cli;

import io.sonant.Sonant;
import io.sonant.data.BackendChoice;
import io.sonant.internal.io.files.Stem;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code sonant report}. */
@Command(
        name = "report",
        description = "Write DIR/report.html: a corpus's totals, F0 distribution, failures and suspicious files.",
        footerHeading = "%nExample:%n",
        footer = {"  sonant analyze corpus/ -o out/", "  sonant report out/"})
final class ReportCommand extends BaseCommand {
    @Parameters(paramLabel = "DIR", description = "A folder that analyze wrote to.")
    Path folder;

    @Override
    int run() {
        try (Sonant sonant =
                Sonant.builder().backend(BackendChoice.CPU).warnings(this::warn).build()) {
            print(Stem.display(sonant.report(folder)));
        }
        return DONE;
    }
}
