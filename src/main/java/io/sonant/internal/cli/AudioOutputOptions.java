package io.sonant.internal.cli;

import io.sonant.data.SampleFormat;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The options of a command that writes sound. */
final class AudioOutputOptions {
    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "OUT.wav",
            description = "The file to write: .wav, .flac, .mp3, .ogg or .opus. - is standard output.")
    Path output;

    @Option(names = "--bits", paramLabel = "16|24|float", description = "The sample format; 16 by default.")
    String bits = "16";

    /** Call this before the work, so that a wrong value costs no time. */
    SampleFormat format() {
        return switch (bits) {
            case "16" -> SampleFormat.PCM_16;
            case "24" -> SampleFormat.PCM_24;
            case "float" -> SampleFormat.FLOAT;
            default -> throw new IllegalArgumentException("--bits is " + bits + "; it must be 16, 24 or float");
        };
    }
}
