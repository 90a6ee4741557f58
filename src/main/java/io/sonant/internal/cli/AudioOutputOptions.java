package io.sonant.internal.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The output of a command that writes sound. */
final class AudioOutputOptions {
    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "OUT.wav",
            description = "The file to write: .wav, .flac, .mp3, .ogg or .opus. - is standard output.")
    Path output;
}
