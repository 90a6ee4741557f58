package io.sonant.internal.cli;

import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of every command that analyses sound on a grid of frames. */
final class FrameFlags implements OptionFlags {
    @Mixin
    SourceFlags source;

    @Option(names = "--hop-ms", paramLabel = "MS", description = "The distance between frames; 5 by default.")
    Double hopMs;

    @Option(names = "--hop-samples", paramLabel = "N", description = "The same, in samples.")
    Integer hopSamples;

    @Option(names = "--fft-size", paramLabel = "N", description = "Default: the power of two above 3 * rate / f0-min.")
    Integer fftSize;

    @Option(names = "--rate", paramLabel = "HZ", description = "Resample first.")
    Integer rate;
}
