package io.sonant.internal.cli;

import io.sonant.Sonant;
import io.sonant.data.CrossOptions;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sonant cross}. */
@Command(
        name = "cross",
        description = "Make an instrument, or any other sound, speak with a voice and keep its own timbre.",
        footerHeading = "%nConditions (a wider band is clearer, a narrower one keeps more timbre):%n",
        footer = {
            "  high-pass (Hz)    1   1.41   2",
            "  low-pass 2 Hz     a   d      g",
            "  low-pass 4 Hz     b   e      h",
            "  low-pass 8 Hz     c   f      i",
            "",
            "Examples:",
            "  sonant cross speech.wav violin.wav -o out.wav",
            "  sonant cross speech.wav organ.wav -o out.wav --no-whitening --no-highpass --no-lowpass"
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

    @Mixin
    Flags flags;

    @Mixin
    SourceFlags source;

    static final class Flags implements OptionFlags {
        @Option(
                names = "--condition",
                paramLabel = "a..i",
                description = "Both cut-offs, from the table; e by default.")
        String condition;

        @Option(names = "--highpass-hz", paramLabel = "F", description = "The modulation high-pass; 1.41 by default.")
        Double highpassHz;

        @Option(names = "--lowpass-hz", paramLabel = "F", description = "The modulation low-pass; 4 by default.")
        Double lowpassHz;

        @Option(
                names = "--erb-width",
                paramLabel = "A",
                description = "The smoothing of the voice's average spectrum, in ERB; 6 by default.")
        double erbWidth;

        @Option(names = "--no-whitening", description = "Keep the voice's average spectrum.")
        boolean noWhitening;

        @Option(names = "--no-highpass", description = "Keep slow changes, so that the voice's pauses are quiet.")
        boolean noHighpass;

        @Option(names = "--no-lowpass", description = "Keep fast changes, such as the bursts of consonants.")
        boolean noLowpass;

        @Option(names = "--level", paramLabel = "DB", description = "The output's RMS level in dBFS; -26 by default.")
        double levelDb;

        @Option(names = "--no-knee", description = "As in the paper: do not soften gains over 16 dB.")
        boolean noKnee;

        @Option(names = "--no-floor", description = "As in the paper: let a band fall over 55 dB under its average.")
        boolean noFloor;
    }

    @Override
    int run(Sonant sonant) {
        CrossOptions options =
                CrossOptions.builder().with(OptionFlags.given(spec)).build();
        sonant.cross(voice, carrier, audio.output, options, audio.format());
        return DONE;
    }
}
