package io.sonant.internal.cli;

import io.sonant.data.CrossOptions;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.cross.CrossSynthesis;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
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
    private static final CrossOptions DEFAULTS = CrossOptions.defaults();

    @Parameters(index = "0", paramLabel = "VOICE", description = "Speech or singing. It sets the duration.")
    Path voice;

    @Parameters(
            index = "1",
            paramLabel = "CARRIER",
            description = "The sound that speaks, looped if it is shorter. It sets the rate and the channels.")
    Path carrier;

    @Mixin
    AudioOutputOptions audio;

    @Option(names = "--condition", paramLabel = "a..i", description = "Both cut-offs, from the table; e by default.")
    @Nullable
    String condition;

    @Option(names = "--highpass-hz", paramLabel = "F", description = "The modulation high-pass; 1.41 by default.")
    @Nullable
    Double highpassHz;

    @Option(names = "--lowpass-hz", paramLabel = "F", description = "The modulation low-pass; 4 by default.")
    @Nullable
    Double lowpassHz;

    @Option(
            names = "--erb-width",
            paramLabel = "A",
            description = "The smoothing of the voice's average spectrum, in ERB; 6 by default.")
    double erbWidth = DEFAULTS.erbWidth();

    @Option(names = "--no-whitening", description = "Keep the voice's average spectrum.")
    boolean noWhitening;

    @Option(names = "--no-highpass", description = "Keep slow changes, so that the voice's pauses are quiet.")
    boolean noHighpass;

    @Option(names = "--no-lowpass", description = "Keep fast changes, such as the bursts of consonants.")
    boolean noLowpass;

    @Option(names = "--level", paramLabel = "DB", description = "The output's RMS level in dBFS; -26 by default.")
    double levelDb = DEFAULTS.levelDb();

    @Option(names = "--f0-min", paramLabel = "HZ", description = "The voice's lowest F0; 50 by default.")
    double f0Min = DEFAULTS.f0Min();

    @Option(names = "--f0-max", paramLabel = "HZ", description = "The voice's highest F0; 1100 by default.")
    double f0Max = DEFAULTS.f0Max();

    @Override
    int run(Engine engine) {
        new CrossSynthesis(engine).cross(voice, carrier, audio.output, options(), audio.format(), this::warn);
        return DONE;
    }

    private CrossOptions options() {
        CrossOptions.Builder options = CrossOptions.builder();
        if (condition != null) {
            refuseBoth(highpassHz != null || lowpassHz != null, "--condition and a cut-off in Hz");
            if (condition.length() != 1) {
                throw new IllegalArgumentException(
                        "the condition is " + condition + "; it must be a letter from a to i");
            }
            options.condition(condition.charAt(0));
        }
        refuseBoth(noHighpass && highpassHz != null, "--no-highpass and --highpass-hz");
        refuseBoth(noLowpass && lowpassHz != null, "--no-lowpass and --lowpass-hz");
        if (noHighpass || highpassHz != null) {
            options.highpassHz(highpassHz == null ? CrossOptions.OFF : highpassHz);
        }
        if (noLowpass || lowpassHz != null) {
            options.lowpassHz(lowpassHz == null ? CrossOptions.OFF : lowpassHz);
        }
        return options.whitening(!noWhitening)
                .erbWidth(erbWidth)
                .levelDb(levelDb)
                .f0Min(f0Min)
                .f0Max(f0Max)
                .build();
    }

    private static void refuseBoth(boolean bothGiven, String options) {
        if (bothGiven) {
            throw new IllegalArgumentException(options + " set the same filter; give only one of them");
        }
    }
}
