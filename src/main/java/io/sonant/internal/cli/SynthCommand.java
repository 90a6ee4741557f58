package io.sonant.internal.cli;

import io.sonant.Sonant;
import io.sonant.data.SynthesisOptions;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sonant synth}. */
@Command(
        name = "synth",
        description = "Turn F0, an envelope or mel-cepstra, and aperiodicity back into sound.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  sonant analyze voice.wav -o out --features f0,envelope,aperiodicity",
            "  sonant synth out/voice.json -o copy.wav",
            "  sonant synth out/voice.json -o child.wav --pitch 1.6 --formant 1.2"
        })
final class SynthCommand extends ComputingCommand {
    @Parameters(paramLabel = "STEM.json", description = "From analyze, or your own; the arrays lie beside it.")
    Path input;

    @Mixin
    AudioOutputOptions audio;

    @Mixin
    Flags flags;

    static final class Flags implements OptionFlags {
        @Option(names = "--pitch", paramLabel = "RATIO", description = "Multiply F0; 2 is an octave up.")
        double pitch;

        @Option(names = "--time", paramLabel = "RATIO", description = "Multiply the duration.")
        double time;

        @Option(names = "--formant", paramLabel = "RATIO", description = "Multiply the envelope's frequencies.")
        double formant;

        @Option(names = "--from-mcep", description = "Use the mel-cepstra even if there is an envelope.")
        boolean fromMcep;

        @Option(names = "--seed", paramLabel = "N", description = "The seed of the noise; 0 by default.")
        long seed;
    }

    @Override
    int run(Sonant sonant) {
        SynthesisOptions options =
                SynthesisOptions.builder().with(OptionFlags.given(spec)).build();
        sonant.synthesize(input, audio.output, options, audio.format());
        return DONE;
    }
}
