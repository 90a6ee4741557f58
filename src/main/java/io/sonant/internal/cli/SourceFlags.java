package io.sonant.internal.cli;

import io.sonant.data.AnalysisOptions;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** Where a voice and its F0 come from: the flags of every command that analyses one. */
final class SourceFlags implements OptionFlags {
    @Option(
            names = "--f0",
            paramLabel = "FILE|DIR",
            description = "Use this F0 and estimate none: seconds and Hz, a value per frame, .npy or a PitchTier.")
    Path file;

    @Option(names = "--f0-min", paramLabel = "HZ", description = "The lowest F0; ${DEFAULT-VALUE} by default.")
    double min = AnalysisOptions.defaults().f0Min();

    @Option(names = "--f0-max", paramLabel = "HZ", description = "The highest F0; ${DEFAULT-VALUE} by default.")
    double max = AnalysisOptions.defaults().f0Max();

    @Option(names = "--channel", paramLabel = "N", description = "Counted from 0. Default: the mean of all channels.")
    Integer channel;
}
