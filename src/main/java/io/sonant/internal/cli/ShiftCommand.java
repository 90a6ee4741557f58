package io.sonant.internal.cli;

import io.sonant.Sonant;
import io.sonant.data.SampleFormat;
import io.sonant.data.ShiftOptions;
import io.sonant.internal.io.files.Outputs;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;

/** {@code sonant shift}. */
@Command(
        name = "shift",
        description = "Change a voice's pitch, duration or formants. Every ratio is from 0.25 to 4.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  sonant shift voice.wav -o higher.wav --semitones 4",
            "  sonant shift voice.wav -o slower.wav --time 1.5",
            "  sonant shift voice.wav -o child.wav --pitch 1.6 --formant 1.25"
        })
final class ShiftCommand extends ComputingCommand {
    @Parameters(paramLabel = "IN", description = "One voice, speaking or singing.")
    Path input;

    @Mixin
    AudioOutputOptions audio;

    @Override
    List<OptionSpec.Builder> flags() {
        return OptionFlags.shift();
    }

    @Override
    int run(Sonant sonant) {
        SampleFormat format = audio.format();
        Map<String, Object> given = givenOptions();
        Outputs.refuseToReplace(audio.output, (Path) given.get("pitch_curve"));
        given.computeIfPresent("pitch_curve", (name, file) -> Sonant.readPitchCurve((Path) file));
        sonant.shift(input, audio.output, ShiftOptions.builder().with(given).build(), format);
        return DONE;
    }
}
