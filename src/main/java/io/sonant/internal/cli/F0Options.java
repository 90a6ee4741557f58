package io.sonant.internal.cli;

import io.sonant.data.AnalysisOptions;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that analyses sound at its F0. */
final class F0Options {
    @Option(
            names = "--f0",
            paramLabel = "FILE|DIR",
            description = "Use this F0 and estimate none: seconds and Hz, a value per frame, .npy or a PitchTier.")
    @Nullable
    Path file;

    @Option(names = "--f0-min", paramLabel = "HZ", description = "The lowest F0; ${DEFAULT-VALUE} by default.")
    double min = AnalysisOptions.defaults().f0Min();

    @Option(names = "--f0-max", paramLabel = "HZ", description = "The highest F0; ${DEFAULT-VALUE} by default.")
    double max = AnalysisOptions.defaults().f0Max();

    @Option(names = "--hop-ms", paramLabel = "MS", description = "The distance between frames; 5 by default.")
    @Nullable
    Double hopMs;

    @Option(names = "--hop-samples", paramLabel = "N", description = "The same, in samples.")
    @Nullable
    Integer hopSamples;

    @Option(names = "--fft-size", paramLabel = "N", description = "Default: the power of two above 3 * rate / f0-min.")
    @Nullable
    Integer fftSize;

    @Option(names = "--rate", paramLabel = "HZ", description = "Resample first.")
    @Nullable
    Integer rate;

    @Option(names = "--channel", paramLabel = "N", description = "Counted from 0. Default: the mean of all channels.")
    @Nullable
    Integer channel;

    AnalysisOptions.Builder builder() {
        if (hopMs != null && hopSamples != null) {
            throw new IllegalArgumentException("--hop-ms and --hop-samples are both given; choose one");
        }
        AnalysisOptions.Builder builder = AnalysisOptions.builder().f0Min(min).f0Max(max);
        if (file != null) {
            builder.f0File(file);
        }
        if (hopMs != null) {
            builder.hopMs(hopMs);
        }
        if (hopSamples != null) {
            builder.hopSamples(hopSamples);
        }
        if (fftSize != null) {
            builder.fftSize(fftSize);
        }
        if (rate != null) {
            builder.rate(rate);
        }
        if (channel != null) {
            builder.channel(channel);
        }
        return builder;
    }
}
