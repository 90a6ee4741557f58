package io.sonant.internal.cli;

import io.sonant.Sonant;
import io.sonant.data.SpectrogramOptions;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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

    @Mixin
    Flags flags;

    static final class Flags implements OptionFlags {
        @Option(names = "--start", paramLabel = "S", description = "The first row, in seconds; 0 by default.")
        double start;

        @Option(names = "--end", paramLabel = "S", description = "Stop before this time. Default: the end.")
        double end;

        @Option(names = "--stride", paramLabel = "N", description = "Samples between rows; 1 by default.")
        int stride;

        @Mixin
        FrameFlags frames;
    }

    @Override
    int run(Sonant sonant) {
        SpectrogramOptions options =
                SpectrogramOptions.builder().with(OptionFlags.given(spec)).build();
        sonant.spectrogram(input, output, groupDelay, options);
        return DONE;
    }
}
