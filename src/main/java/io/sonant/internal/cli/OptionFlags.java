package io.sonant.internal.cli;

import io.sonant.data.CrossPreset;
import io.sonant.data.EnvelopeMethod;
import io.sonant.data.F0Unit;
import io.sonant.data.Feature;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The flags that set the library's options. Each reaches its option by name, as {@code --f0-min} does {@code f0_min},
 * so it needs only its line here. A command's other flags, such as {@code --output}, are its own fields.
 */
final class OptionFlags {
    /** In the help, they follow a command's own flags. */
    private static final int ORDER = 100;

    private OptionFlags() {}

    /** Where a voice and its F0 come from. */
    static List<OptionSpec.Builder> source() {
        return List.of(
                flag(
                        "--f0=FILE|DIR",
                        Path.class,
                        "Use this F0 and estimate none: a table, a value per frame, or a file of Praat, REAPER or SPTK."),
                flag(
                        "--f0-unit=hz|log|midi",
                        F0Unit.class,
                        "The unit in that file. Default: as its header or ending says, or Hz."),
                number(
                        "--f0-confidence=X",
                        "A point in that file with a lower confidence is unvoiced; 0.5 by default."),
                number("--f0-min=HZ", "The lowest F0; 50.0 by default."),
                number("--f0-max=HZ", "The highest F0; 1100.0 by default."),
                integer("--channel=N", "Counted from 0. Default: the mean of all channels."));
    }

    /** Of every command that analyses sound on a grid of frames. */
    static List<OptionSpec.Builder> frames() {
        return including(
                source(),
                number("--hop-ms=MS", "The distance between frames; 5 by default."),
                integer("--hop-samples=N", "The same, in samples."),
                integer("--fft-size=N", "Default: the power of two above 3 * rate / f0-min."),
                integer("--rate=HZ", "Resample first."));
    }

    /** Of {@code analyze} and the Spark job. */
    static List<OptionSpec.Builder> analyze() {
        return including(
                frames(),
                flag("--features=NAME", List.class, "Of ${COMPLETION-CANDIDATES}. Default: f0,envelope.")
                        .auxiliaryTypes(Feature.class)
                        .splitRegex(","),
                flag("--method=NAME", EnvelopeMethod.class, "One of ${COMPLETION-CANDIDATES}; the first by default."),
                toggle("--fast", "multi-frame: only as many shifts per period as it needs."),
                number("--order-factor=X", "Cepstral methods: the order over rate / (2 F0)."),
                number("--window-ms=MS", "*-mfa methods: the longest time to pool; 400 by default."),
                toggle("--no-realign", "sdce-mfa: keep the pooled level instead of the centre frame's."),
                toggle("--no-penalty", "sdce-mfa, dce-mfa: the paper's plain least squares."),
                integer("--cepstrum-order=N", "Default: by the rate and f0-min."),
                integer("--mcep-order=N", "Default: the usual one for the rate."),
                number("--mcep-alpha=X", "Default: the usual one for the rate."),
                formantCeiling());
    }

    /** Of {@code spectrogram}. */
    static List<OptionSpec.Builder> spectrogram() {
        return including(
                frames(),
                number("--start=S", "The first row, in seconds; 0 by default."),
                number("--end=S", "Stop before this time. Default: the end."),
                integer("--stride=N", "Samples between rows; 1 by default."));
    }

    /** Of {@code plot}. */
    static List<OptionSpec.Builder> plot() {
        return including(
                frames(),
                number("--start=S", "The left edge, in seconds; 0 by default."),
                number("--end=S", "The right edge. Default: the end."),
                number("--at=S", "Draw one frame: harmonics, amplitude range and methods."),
                number("--max-hz=HZ", "The top frequency; 8000, or half the rate if lower."),
                toggle("--formants", "Find and draw F1 to F4. Saved ones are always drawn."),
                formantCeiling(),
                integer("--width=PIXELS", "1200 by default."),
                integer("--height=PIXELS", "720 by default."));
    }

    /** Of {@code shift}. */
    static List<OptionSpec.Builder> shift() {
        return including(
                source(),
                number("--pitch=RATIO", "Multiply F0: 2 is an octave up."),
                number("--semitones=N", "The same in semitones, from -24 to 24."),
                flag(
                        "--pitch-curve=FILE",
                        Path.class,
                        "A ratio that changes: lines of the input's seconds and a ratio, joined linearly."),
                number("--time=RATIO", "Multiply the duration: 2 is half the speed."),
                number("--formant=RATIO", "Move the formants: above 1 is a smaller person."),
                flag(
                        "--envelope=METHOD",
                        EnvelopeMethod.class,
                        "The spectrum between the harmonics: ${COMPLETION-CANDIDATES}; sdce-mfa by default."
                                + " Those that pool frames apply only to held notes."),
                toggle(
                        "--no-envelope-correction",
                        "As in the paper, do not make the envelope pass through the measured harmonics."),
                toggle(
                        "--keep-channels",
                        "Change every channel, and keep the stereo image. The default is one channel."),
                number("--phase-noise=SHARE", "Random phase in shifted harmonics, from 0 to 1; 0.1 by default."),
                flag("--seed=N", Long.class, "Seeds the phase noise and the drawn ratios; 0 by default."));
    }

    /** Of {@code shift} into a folder. */
    static List<OptionSpec.Builder> copies() {
        return List.of(
                integer("--copies=N", "Into a folder: make N copies of each recording, with drawn ratios."),
                range("--pitch-range=LOW,HIGH", "Draw each copy's pitch ratio from this range."),
                range("--semitones-range=LOW,HIGH", "The same in semitones, such as -2,2."),
                range("--time-range=LOW,HIGH", "Draw each copy's time ratio."),
                range("--formant-range=LOW,HIGH", "Draw each copy's formant ratio."),
                flag("--format=ENDING", String.class, "Into a folder: wav (the default), flac, mp3, ogg or opus."));
    }

    /** Of {@code cross}. */
    static List<OptionSpec.Builder> cross() {
        return including(
                source(),
                flag(
                        "--preset=NAME",
                        CrossPreset.class,
                        "One of ${COMPLETION-CANDIDATES}; see below. Other options refine it."),
                flag("--condition=a..i", String.class, "Both cut-offs, from the table; e by default."),
                number("--highpass-hz=F", "The modulation high-pass; 1.41 by default."),
                number("--lowpass-hz=F", "The modulation low-pass; 4 by default."),
                number("--erb-width=A", "The smoothing of the voice's average spectrum, in ERB; 6 by default."),
                toggle("--no-whitening", "Keep the voice's average spectrum."),
                toggle("--no-highpass", "Keep slow changes, so that the voice's pauses are quiet."),
                toggle("--no-lowpass", "Keep fast changes, such as the bursts of consonants."),
                number("--level=DB", "The output's RMS level in dBFS; -26 by default."),
                toggle("--no-knee", "As in the paper: do not soften gains over 16 dB."),
                toggle("--no-floor", "As in the paper: let a band fall over 55 dB under its average."));
    }

    /** Of {@code synth}. */
    static List<OptionSpec.Builder> synth() {
        return List.of(
                number("--pitch=RATIO", "Multiply F0; 2 is an octave up."),
                number("--time=RATIO", "Multiply the duration."),
                number("--formant=RATIO", "Multiply the envelope's frequencies."),
                toggle("--from-mcep", "Use the mel-cepstra even if there is an envelope."),
                flag("--seed=N", Long.class, "The seed of the noise; 0 by default."));
    }

    /** Of {@code table}. */
    static List<OptionSpec.Builder> table() {
        return List.of(
                flag("--textgrids=DIR", Path.class, "Make a row for each labelled interval of these TextGrids."),
                flag("--tier=NAME", String.class, "Their tier of intervals, if they have several."));
    }

    private static OptionSpec.Builder formantCeiling() {
        return number("--formant-ceiling=HZ", "Five formants lie under it. Default: found for each recording.");
    }

    private static List<OptionSpec.Builder> including(List<OptionSpec.Builder> shared, OptionSpec.Builder... own) {
        return Stream.concat(Stream.of(own), shared.stream()).toList();
    }

    private static OptionSpec.Builder number(String usage, String help) {
        return flag(usage, Double.class, help);
    }

    private static OptionSpec.Builder integer(String usage, String help) {
        return flag(usage, Integer.class, help);
    }

    private static OptionSpec.Builder range(String usage, String help) {
        return flag(usage, List.class, help)
                .auxiliaryTypes(Double.class)
                .splitRegex("[,:]")
                .hideParamSyntax(true);
    }

    private static OptionSpec.Builder toggle(String name, String help) {
        return OptionSpec.builder(name).type(boolean.class).description(help).order(ORDER);
    }

    /** With {@code usage} such as {@code --rate=HZ}. */
    private static OptionSpec.Builder flag(String usage, Class<?> type, String help) {
        String[] parts = usage.split("=", 2);
        return toggle(parts[0], help).type(type).paramLabel(parts[1]);
    }
}
