package io.sonant.internal.cli;

import io.sonant.Sonant;
import io.sonant.data.PlotOptions;
import io.sonant.internal.options.AnalysisKeys;
import io.sonant.internal.options.OptionKey;
import io.sonant.internal.options.OptionTable;
import io.sonant.internal.options.ViewKeys;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sonant plot}. */
@Command(
        name = "plot",
        description = "Draw the waveform, F0 and envelope on one time axis, or one instant's spectrum.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  sonant plot voice.wav -o voice.png",
            "  sonant plot out/voice.json -o part.png --start 1.5 --end 3 --max-hz 5000",
            "  sonant plot voice.wav -o pulses.svg --start 1 --end 1.05 --spectrogram --group-delay",
            "  sonant plot voice.wav -o slice.png --at 1.8 --method multi-frame,sdce-mfa,dap"
        })
final class PlotCommand extends ComputingCommand {
    @Parameters(paramLabel = "IN", description = "An audio file, or a STEM.json that analyze wrote.")
    Path input;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "OUT.png|.svg",
            description = "The picture.")
    Path output;

    @Override
    String flagOf(OptionKey<?> key) {
        return (key.equals(ViewKeys.METHODS) ? AnalysisKeys.METHOD : key).flag();
    }

    @Override
    List<OptionTable> ownTables() {
        return List.of(ViewKeys.PLOT);
    }

    /** Keeps Java from connecting to a display. It holds for the whole process, so the library leaves it to commands. */
    static void useNoDisplay() {
        System.setProperty("java.awt.headless", "true");
    }

    @Override
    int run(Sonant sonant) {
        PlotOptions.Builder options = PlotOptions.builder().with(given(ViewKeys.PLOT));
        useNoDisplay();
        sonant.plot(input, output, options.build());
        return DONE;
    }
}
