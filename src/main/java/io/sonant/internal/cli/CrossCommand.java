package io.sonant.internal.cli;

import io.sonant.Sonant;
import io.sonant.data.CrossOptions;
import io.sonant.internal.options.CrossKeys;
import io.sonant.internal.options.OptionTable;
import io.sonant.internal.options.RunKeys;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code sonant cross}. */
@Command(
        name = "cross",
        description = "Make an instrument, or any other sound, speak with a voice and keep its own timbre.",
        footerHeading = "%nWhich preset to choose:%n",
        footer = {
            "  words     when the words must be understood. Most of the timbre stays.",
            "  timbre    when the carrier must sound just as it is. It moves with the",
            "            speech, but few words come through. This is the default.",
            "  vocoder   for the classic effect: clear words, in the voice's timbre.",
            "",
            "Conditions (a wider band is clearer, a narrower one keeps more timbre):",
            "  high-pass (Hz)    1   1.41   2",
            "  low-pass 2 Hz     a   d      g",
            "  low-pass 4 Hz     b   e      h",
            "  low-pass 8 Hz     c   f      i",
            "",
            "Examples:",
            "  sonant cross speech.wav violin.wav -o out.wav",
            "  sonant cross speech.wav organ.wav -o out.wav --preset words"
        })
final class CrossCommand extends ComputingCommand {
    @Parameters(index = "0", paramLabel = "VOICE", description = "Speech or singing. It sets the duration.")
    Path voice;

    @Parameters(
            index = "1",
            paramLabel = "CARRIER",
            description = "The sound that speaks, looped if it is shorter. It sets the rate and the channels.")
    Path carrier;

    @Mixin
    AudioOutputOptions audio;

    @Override
    List<OptionTable> ownTables() {
        return List.of(CrossKeys.TABLE, RunKeys.SOUND);
    }

    @Override
    int run(Sonant sonant) {
        CrossOptions options =
                CrossOptions.builder().with(given(CrossKeys.TABLE)).build();
        sonant.cross(voice, carrier, audio.output, options, RunKeys.sampleFormat(values(RunKeys.SOUND)));
        return DONE;
    }
}
