package io.sonant.internal.cli;

import io.sonant.data.EnvelopeMethod;
import io.sonant.data.SampleFormat;
import io.sonant.data.ShiftOptions;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.harmonic.VoiceShifter;
import io.sonant.internal.io.f0.PitchCurveFiles;
import io.sonant.internal.io.files.Outputs;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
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
    private static final ShiftOptions DEFAULTS = ShiftOptions.defaults();

    @Parameters(paramLabel = "IN", description = "One voice, speaking or singing.")
    Path input;

    @Mixin
    AudioOutputOptions audio;

    @Option(names = "--pitch", paramLabel = "RATIO", description = "Multiply F0: 2 is an octave up.")
    @Nullable
    Double pitch;

    @Option(names = "--semitones", paramLabel = "N", description = "The same in semitones, from -24 to 24.")
    @Nullable
    Double semitones;

    @Option(
            names = "--pitch-curve",
            paramLabel = "FILE",
            description = "A ratio that changes: lines of the input's seconds and a ratio, joined linearly.")
    @Nullable
    Path pitchCurve;

    @Option(names = "--time", paramLabel = "RATIO", description = "Multiply the duration: 2 is half the speed.")
    double time = DEFAULTS.time();

    @Option(names = "--formant", paramLabel = "RATIO", description = "Move the formants: above 1 is a smaller person.")
    double formant = DEFAULTS.formant();

    @Option(
            names = "--envelope",
            paramLabel = "METHOD",
            description = "The spectrum between the harmonics: ${COMPLETION-CANDIDATES}; ${DEFAULT-VALUE} by default.")
    EnvelopeMethod envelope = DEFAULTS.analysis().method();

    @Option(
            names = "--phase-noise",
            paramLabel = "SHARE",
            description = "Random phase in shifted harmonics, from 0 to 1; ${DEFAULT-VALUE} by default.")
    double phaseNoise = DEFAULTS.phaseNoise();

    @Option(names = "--seed", paramLabel = "N", description = "Seeds the phase noise; ${DEFAULT-VALUE} by default.")
    long seed = DEFAULTS.seed();

    @Option(
            names = "--f0",
            paramLabel = "FILE",
            description = "Start from this F0: seconds and Hz, a value every 5 ms, .npy or a PitchTier.")
    @Nullable
    Path f0;

    @Option(names = "--f0-min", paramLabel = "HZ", description = "The input's lowest F0; ${DEFAULT-VALUE} by default.")
    double f0Min = DEFAULTS.analysis().f0Min();

    @Option(names = "--f0-max", paramLabel = "HZ", description = "The input's highest F0; ${DEFAULT-VALUE} by default.")
    double f0Max = DEFAULTS.analysis().f0Max();

    @Option(names = "--channel", paramLabel = "N", description = "Counted from 0. Default: the mean of all channels.")
    @Nullable
    Integer channel;

    @Override
    int run(Engine engine) {
        SampleFormat format = audio.format();
        Outputs.refuseToReplace(audio.output, pitchCurve);
        new VoiceShifter(engine).shift(input, audio.output, options(), format, this::warn);
        return DONE;
    }

    private ShiftOptions options() {
        if ((pitch != null ? 1 : 0) + (semitones != null ? 1 : 0) + (pitchCurve != null ? 1 : 0) > 1) {
            throw new IllegalArgumentException(
                    "--pitch, --semitones and --pitch-curve all set the pitch; give only one of them");
        }
        ShiftOptions.Builder options = ShiftOptions.builder()
                .time(time)
                .formant(formant)
                .envelope(envelope)
                .phaseNoise(phaseNoise)
                .seed(seed)
                .f0Min(f0Min)
                .f0Max(f0Max);
        if (pitch != null) {
            options.pitch(pitch);
        } else if (semitones != null) {
            options.semitones(semitones);
        } else if (pitchCurve != null) {
            options.pitchCurve(PitchCurveFiles.read(pitchCurve));
        }
        if (f0 != null) {
            options.f0File(f0);
        }
        if (channel != null) {
            options.channel(channel);
        }
        return options.build();
    }
}
