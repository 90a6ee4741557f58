package io.sonant.internal.voice;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.F0Track;
import io.sonant.data.F0Unit;
import io.sonant.data.FrameGrid;
import io.sonant.data.SonantException;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.io.f0.F0Files;
import io.sonant.internal.options.AnalysisKeys;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Holds an F0 that the user gave against the sound and the options. */
record GivenF0(Signal signal, AnalysisOptions options, FrameGrid grid, Consumer<String> warnings) {
    /** A given F0 may stop this far from the ends of the sound, as a tracker's does, without a warning. */
    private static final double USUAL_MARGIN_SECONDS = 0.1;

    /** C7, as a MIDI note. */
    private static final double HIGHEST_SUNG_NOTE = 96;

    /** A semitone. */
    private static final double SAME_PITCH = 0.06;

    private static final int FEWEST_TELLING_FRAMES = 5;

    /** Reads an F0 file. The tracker's F0, {@code heard}, is asked for only if the file's unit is in doubt. */
    F0Track read(Path file, String name, Supplier<double[]> heard) {
        F0Track given = F0Files.read(file, name, options, grid, warnings);
        double highest = 0;
        for (int i = 0; i < given.size(); i++) {
            highest = Math.max(highest, given.hz(i));
        }
        if (options.f0Unit().isEmpty() && highest > 0 && highest <= HIGHEST_SUNG_NOTE) {
            checkUnit(given.at(grid), heard.get(), name);
        }
        return given;
    }

    /** The F0 of a bass and the MIDI notes of any voice are the same numbers, so only the sound can tell them apart. */
    private void checkUnit(double[] given, double[] heard, String name) {
        int voiced = 0;
        int asHz = 0;
        int asNotes = 0;
        for (int i = 0; i < given.length; i++) {
            if (given[i] > 0 && heard[i] > 0) {
                voiced++;
                asHz += Math.abs(given[i] / heard[i] - 1) < SAME_PITCH ? 1 : 0;
                asNotes += Math.abs(F0Unit.MIDI.toHz(given[i]) / heard[i] - 1) < SAME_PITCH ? 1 : 0;
            }
        }
        String remedy = "; set " + AnalysisKeys.F0_UNIT + " to midi, or to hz if they are meant as Hz";
        if (2 * asNotes > voiced && asNotes > 2 * asHz && asNotes >= FEWEST_TELLING_FRAMES) {
            throw new SonantException(name + ": its values fit the sound as MIDI notes, and not as Hz" + remedy);
        }
        if (2 * asHz <= voiced) {
            warnings.accept(
                    name + ": its values are read as Hz, but do not fit the sound and may be MIDI notes" + remedy);
        }
    }

    /** Refuses an F0 that cannot be used, and warns of an odd one. Each message starts with {@code name}. */
    void check(F0Track given, String name) {
        int fftSize = options.fftSize(signal.rate());
        int outside = 0;
        int first = 0;
        for (int i = 0; i < given.size(); i++) {
            double hz = given.hz(i);
            if (hz >= signal.rate() / 2.0) {
                throw new SonantException(name + point(given, i) + " is not under half the sample rate; correct it");
            }
            if (hz > 0 && 3 * signal.rate() / hz >= fftSize) {
                throw new SonantException(name + point(given, i) + " is too low for an FFT of " + fftSize
                        + " points; lower " + AnalysisKeys.F0_MIN + ", or use 0 for unvoiced");
            }
            if (hz > 0 && ((float) hz < (float) options.f0Min() || (float) hz > (float) options.f0Max())) {
                first = outside++ == 0 ? i : first;
            }
        }
        if (outside > 0) {
            warnings.accept(name + point(given, first) + " is outside the range of " + options.f0Min() + " to "
                    + options.f0Max() + " Hz (" + outside + " such points); it is used as given");
        }
        checkSpan(given, name);
    }

    private void checkSpan(F0Track given, String name) {
        int last = given.size() - 1;
        double seconds = (double) signal.length() / signal.rate();
        double margin = Math.max(USUAL_MARGIN_SECONDS, 3 * grid.hopSeconds());
        if (last > 0 && (given.seconds(0) > margin || Math.abs(given.seconds(last) - seconds) > margin)) {
            warnings.accept(name
                    + String.format(
                            Locale.ROOT,
                            "the given F0 runs from %.2f to %.2f s and the sound lasts %.2f s; %s",
                            given.seconds(0),
                            given.seconds(last),
                            seconds,
                            given.hz(0) + given.hz(last) == 0
                                    ? "the rest is unvoiced"
                                    : "beyond its ends, the end values hold"));
        }
    }

    private static String point(F0Track given, int i) {
        return "the given F0 of " + (float) given.hz(i) + " Hz at " + (float) given.seconds(i) + " s";
    }
}
