package io.sonant.internal.cli;

import io.sonant.Sonant;
import io.sonant.data.EnvelopeMethod;
import io.sonant.data.SampleFormat;
import io.sonant.data.ShiftOptions;
import io.sonant.internal.io.files.Outputs;
import java.nio.file.Path;
import java.util.Map;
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

    @Mixin
    Flags flags;

    static final class Flags implements OptionFlags {
        @Option(names = "--pitch", paramLabel = "RATIO", description = "Multiply F0: 2 is an octave up.")
        Double pitch;

        @Option(names = "--semitones", paramLabel = "N", description = "The same in semitones, from -24 to 24.")
        Double semitones;

        @Option(
                names = "--pitch-curve",
                paramLabel = "FILE",
                description = "A ratio that changes: lines of the input's seconds and a ratio, joined linearly.")
        @Nullable
        Path pitchCurve;

        @Option(names = "--time", paramLabel = "RATIO", description = "Multiply the duration: 2 is half the speed.")
        double time;

        @Option(
                names = "--formant",
                paramLabel = "RATIO",
                description = "Move the formants: above 1 is a smaller person.")
        double formant;

        @Option(
                names = "--envelope",
                paramLabel = "METHOD",
                description =
                        "The spectrum between the harmonics: ${COMPLETION-CANDIDATES}; ${DEFAULT-VALUE} by default.")
        EnvelopeMethod envelope = DEFAULTS.analysis().method();

        @Option(
                names = "--no-envelope-correction",
                description = "As in the paper, do not make the envelope pass through the measured harmonics.")
        boolean noEnvelopeCorrection;

        @Option(
                names = "--phase-noise",
                paramLabel = "SHARE",
                description = "Random phase in shifted harmonics, from 0 to 1; ${DEFAULT-VALUE} by default.")
        double phaseNoise = DEFAULTS.phaseNoise();

        @Option(names = "--seed", paramLabel = "N", description = "Seeds the phase noise; ${DEFAULT-VALUE} by default.")
        long seed = DEFAULTS.seed();

        @Mixin
        SourceFlags source;
    }

    @Override
    int run(Sonant sonant) {
        SampleFormat format = audio.format();
        Outputs.refuseToReplace(audio.output, flags.pitchCurve);
        Map<String, Object> given = OptionFlags.given(spec);
        given.computeIfPresent("pitch_curve", (name, file) -> Sonant.readPitchCurve((Path) file));
        sonant.shift(input, audio.output, ShiftOptions.builder().with(given).build(), format);
        return DONE;
    }
}
