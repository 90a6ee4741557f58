package io.sonant.internal.harmonic.tuning;

import static io.sonant.internal.harmonic.tuning.Contour.STEP_SECONDS;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.F0Track;
import io.sonant.data.PitchCurve;
import io.sonant.data.ShiftOptions;
import io.sonant.data.SonantException;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.harmonic.change.TimeWarp;
import io.sonant.internal.io.f0.F0Files;
import io.sonant.internal.io.midi.MidiMelody;
import io.sonant.internal.options.Scale;
import io.sonant.internal.options.ShiftKeys;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The pitch curve that takes a voice to a scale or a melody. Each voiced stretch is cut where its target changes. Within a note, the
 * correction is the mean of the error over {@link ShiftOptions#retuneMs} to each side, so what is faster than that stays as it was sung.
 * Pitches are MIDI notes at the reference.
 */
public final class Tuning {
    /** A target that moves by more than this in a step starts a new note. */
    private static final double LEAP = 0.5;

    /** A pitch that moves by this much in a step, three semitones a second, counts half in its note's centre. */
    private static final double GLIDE = 0.015;

    /** The correction of one note passes into the next over this many steps to each side, at most. */
    private static final double JOIN_STEPS = 8;

    /** The model reads the curve a little beyond a voiced stretch. */
    private static final int HELD_STEPS = 4;

    private final ShiftOptions options;
    private final Consumer<String> warnings;
    private final double[] seconds;

    /** The melody's pitch at each step, and NaN in a rest. Null for a scale. */
    private final double @Nullable [] melody;

    /** For a sound whose time is changed by {@code warp}. A melody keeps the output's time. */
    public Tuning(ShiftOptions options, Signal sound, TimeWarp warp, Consumer<String> warnings) {
        this.options = options;
        this.warnings = warnings;
        int rate = sound.rate();
        seconds = new double[(int) (sound.length() / (STEP_SECONDS * rate)) + 2];
        Arrays.setAll(seconds, i -> i * STEP_SECONDS);
        melody = options.melody()
                .or(() -> midiMelody(options))
                .or(() -> options.melodyFile()
                        .map(file -> F0Files.read(
                                file, AnalysisOptions.defaults().grid(rate, warp.length(sound.length())), warnings)))
                .map(track -> pitches(time -> track.at(warp.at(time * rate) / rate)))
                .orElse(null);
    }

    /** Whether the options name a scale or a melody. */
    public static boolean isAsked(ShiftOptions options) {
        return options.scale().isPresent()
                || options.melody().isPresent()
                || options.melodyFile().isPresent();
    }

    /** The melody, if it is a MIDI file. That needs no sound, so a corpus reads it first to fail early. */
    public static Optional<F0Track> midiMelody(ShiftOptions options) {
        Optional<Path> midi = options.melodyFile().filter(MidiMelody::isMidi);
        if (midi.isEmpty() && options.melodyTrack().isPresent()) {
            throw new SonantException(
                    options.melodyFile().orElseThrow() + ": is no MIDI file; leave out " + ShiftKeys.MELODY_TRACK);
        }
        return midi.map(file -> MidiMelody.read(file, options.melodyTrack().orElse(null), options.referenceHz()));
    }

    /** The whole change of pitch for a voice with this F0, the options' own included. */
    public PitchCurve curve(F0Track f0) {
        double[] sung = pitches(f0::at);
        for (int i = 0; melody != null && i < sung.length; i++) {
            sung[i] = Double.isNaN(melody[i]) ? Double.NaN : sung[i];
        }
        double[] semitones = new double[sung.length];
        int voiced = 0;
        int done = 0;
        for (int from = 0, to; from < sung.length; from = to + 1) {
            to = from;
            while (to < sung.length && !Double.isNaN(sung[to])) {
                to++;
            }
            if (to > from) {
                double[] correction = correction(Arrays.copyOfRange(sung, from, to), from);
                for (int i = Math.max(done, from - HELD_STEPS); i < Math.min(sung.length, to + HELD_STEPS); i++) {
                    semitones[i] = correction[Math.max(0, Math.min(to - 1, i) - from)];
                }
                done = to;
                voiced += to - from;
            }
        }
        if (voiced == 0) {
            warnings.accept("nothing is tuned, because the sound is not voiced"
                    + (melody == null ? "" : " where the melody has notes"));
        }
        return withOwnRatio(semitones);
    }

    /** The semitones to add at each step of a voiced stretch that starts at step {@code first}. */
    private double[] correction(double[] pitch, int first) {
        // A scale is met after the options' own change, and a melody is moved by it.
        for (int i = 0; melody == null && i < pitch.length; i++) {
            pitch[i] += semitones(options.pitch().at(seconds[first + i]));
        }
        double[] plain = Contour.withoutVibrato(pitch);
        double[] targets = melody == null
                ? NoteChoice.of(pitch, plain, Scale.parse(options.scale().orElseThrow()))
                : Arrays.copyOfRange(melody, first, first + pitch.length);
        double[] errors = new double[pitch.length];
        double[] weights = new double[pitch.length];
        Arrays.setAll(errors, i -> targets[i] - pitch[i]);
        Arrays.setAll(weights, i -> steadiness(plain, i));
        double reach = options.retuneMs() / 1000 / STEP_SECONDS;
        for (int from = 0, to = 1; to <= pitch.length; to++) {
            if (to == pitch.length || Math.abs(targets[to] - targets[to - 1]) > LEAP) {
                Contour.average(errors, weights, from, to, reach);
                from = to;
            }
        }
        Arrays.fill(weights, 1);
        Contour.average(errors, weights, 0, pitch.length, Math.min(reach, JOIN_STEPS));
        return errors;
    }

    private static double steadiness(double[] pitch, int step) {
        int before = Math.max(0, step - 8);
        int after = Math.min(pitch.length - 1, step + 8);
        double speed = (pitch[after] - pitch[before]) / Math.max(1, after - before) / GLIDE;
        return 1 / (1 + speed * speed);
    }

    private PitchCurve withOwnRatio(double[] semitones) {
        double[] ratios = new double[seconds.length];
        boolean hasWarned = false;
        for (int i = 0; i < ratios.length; i++) {
            double ratio = options.pitch().at(seconds[i]) * StrictMath.pow(2, semitones[i] / 12);
            ratios[i] = Math.max(ShiftOptions.MIN_RATIO, Math.min(ShiftOptions.MAX_RATIO, ratio));
            if (ratios[i] != ratio && !hasWarned) {
                warnings.accept("the target is over two octaves from the voice, first at " + (float) seconds[i]
                        + " s, and the pitch moves only that far; transpose it with " + ShiftKeys.SEMITONES);
                hasWarned = true;
            }
        }
        return PitchCurve.of(seconds, ratios);
    }

    /** The pitch at each step, and NaN for 0 Hz. */
    private double[] pitches(DoubleUnaryOperator hz) {
        return Arrays.stream(seconds)
                .map(hz)
                .map(f -> f > 0 ? 69 + semitones(f / options.referenceHz()) : Double.NaN)
                .toArray();
    }

    private static double semitones(double ratio) {
        return 12 * StrictMath.log(ratio) / StrictMath.log(2);
    }
}
