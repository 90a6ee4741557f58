package io.sonant.internal.cli;

import io.sonant.Sonant;
import io.sonant.data.SynthesisOptions;
import io.sonant.internal.options.OptionTable;
import io.sonant.internal.options.RunKeys;
import io.sonant.internal.options.SynthesisKeys;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code sonant synth}. */
@Command(
        name = "synth",
        description = "Turn f0, envelope or mcep, and aperiodicity or bap back into sound.",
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

    @Override
    List<OptionTable> ownTables() {
        return List.of(SynthesisKeys.TABLE, RunKeys.SOUND);
    }

    @Override
    int run(Sonant sonant) {
        SynthesisOptions options =
                SynthesisOptions.builder().with(given(SynthesisKeys.TABLE)).build();
        sonant.synthesize(input, audio.output, options, RunKeys.sampleFormat(values(RunKeys.SOUND)));
        return DONE;
    }
}
