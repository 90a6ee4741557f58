package io.sonant.internal.cli;

import io.sonant.Sonant;
import io.sonant.data.SpectrogramOptions;
import io.sonant.internal.options.OptionTable;
import io.sonant.internal.options.ViewKeys;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sonant spectrogram}. */
@Command(
        name = "spectrogram",
        description = "Write the F0-adaptive Gaussian spectrogram, with a row for every sample.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  sonant spectrogram voice.wav -o power.npy --start 1.2 --end 1.3",
            "  sonant spectrogram voice.wav -o power.npy --stride 16 --group-delay delay.npy"
        })
final class SpectrogramCommand extends ComputingCommand {
    @Parameters(paramLabel = "IN", description = "An audio file.")
    Path input;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "OUT.npy",
            description = "Power, of shape (rows, bins).")
    Path output;

    @Option(
            names = "--group-delay",
            paramLabel = "FILE",
            description = "Also write group delay, in seconds after each window's centre.")
    @Nullable
    Path groupDelay;

    @Override
    List<OptionTable> ownTables() {
        return List.of(ViewKeys.SPECTROGRAM);
    }

    @Override
    int run(Sonant sonant) {
        SpectrogramOptions options =
                SpectrogramOptions.builder().with(given(ViewKeys.SPECTROGRAM)).build();
        sonant.spectrogram(input, output, groupDelay, options);
        return DONE;
    }
}
