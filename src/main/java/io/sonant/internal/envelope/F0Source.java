package io.sonant.internal.envelope;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.F0Track;
import io.sonant.data.F0Unit;
import io.sonant.data.FrameGrid;
import io.sonant.data.SonantException;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.dsp.Rumble;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.io.f0.F0Files;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.pitch.PitchResult;
import io.sonant.internal.pitch.PitchTracker;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes a sound ready for the methods: it takes the {@link Rumble} out, and adds the F0 that the options give, checked,
 * or else the tracker's. For one thread.
 */
public final class F0Source {
    /** A given F0 may stop this far from the ends of the sound, as a tracker's does, without a warning. */
    private static final double USUAL_MARGIN_SECONDS = 0.1;

    /** Rumble is what lies under this, and under this share of the lowest F0, which then loses only 0.02 dB. */
    private static final double RUMBLE_HZ = 30;

    private static final double RUMBLE_SHARE = 0.6;

    /** C7, as a MIDI note. */
    private static final double HIGHEST_SUNG_NOTE = 96;

    /** A semitone. */
    private static final double SAME_PITCH = 0.06;

    private static final int FEWEST_TELLING_FRAMES = 5;
    private static final double SHORTEST_LIKELY_HOP_MS = 0.1;

    private final Signal signal;
    private final AnalysisOptions options;
    private final FrameGrid grid;
    private final Engine engine;
    private @Nullable PitchResult tracked;
    private @Nullable Signal cleaned;

    /** For a signal that already has the options' rate and channel. */
    public F0Source(Signal signal, AnalysisOptions options, Engine engine) {
        this.signal = signal;
        this.options = options;
        this.grid = options.grid(signal.rate(), signal.length());
        this.engine = engine;
    }

    /** The sound without its offset and rumble, with its F0, frames and FFT size. */
    public Recording recording(Consumer<String> warnings) {
        Recording exact = exactRecording(warnings);
        F0Track f0 = exact.f0();
        double lowestHz = options.f0Min();
        for (int i = 0; i < f0.size(); i++) {
            lowestHz = f0.hz(i) > 0 ? Math.min(lowestHz, f0.hz(i)) : lowestHz;
        }
        return new Recording(cleaned(lowestHz), f0, grid, exact.fftSize());
    }

    /** The same with the samples as they are, for what must show or keep the waveform. */
    public Recording exactRecording(Consumer<String> warnings) {
        int fftSize = options.fftSize(signal.rate());
        if (fftSize > AnalysisOptions.MAX_FFT_SIZE || options.f0Max() >= signal.rate() / 2.0) {
            throw new IllegalArgumentException(
                    "the F0 range of " + options.f0Min() + " to " + options.f0Max() + " Hz does not fit a rate of "
                            + signal.rate() + " Hz; keep the option `f0Max` under half the rate");
        }
        Path file = options.f0File().orElse(null);
        doubtAboutHop(options).ifPresent(warnings);
        F0Track given = file != null
                ? read(file, Stem.display(file), warnings)
                : options.f0().orElse(null);
        if (given == null) {
            tracked().warnings().forEach(warnings);
            return new Recording(signal, estimate(), grid, fftSize);
        }
        String name = file != null ? Stem.display(file) + ": " : "";
        checkRange(given, fftSize, name, warnings);
        checkSpan(given, name, warnings);
        return new Recording(signal, given, grid, fftSize);
    }

    /** Reads an F0 file that messages call {@code name}. */
    public F0Track read(Path file, String name, Consumer<String> warnings) {
        F0Track given = F0Files.read(file, name, options, grid, warnings);
        double highest = 0;
        for (int i = 0; i < given.size(); i++) {
            highest = Math.max(highest, given.hz(i));
        }
        if (options.f0Unit().isEmpty() && highest > 0 && highest <= HIGHEST_SUNG_NOTE) {
            checkUnit(given.at(grid), name, warnings);
        }
        return given;
    }

    /** The warning for a hop so short that it was probably meant in seconds. */
    public static Optional<String> doubtAboutHop(AnalysisOptions options) {
        double ms = options.hopMs().orElse(1);
        if (ms >= SHORTEST_LIKELY_HOP_MS) {
            return Optional.empty();
        }
        BigDecimal typed = BigDecimal.valueOf(ms).stripTrailingZeros();
        return Optional.of("a hop of " + typed.toPlainString() + " ms makes " + Math.round(1000 / ms)
                + " frames a second; if you meant " + typed.toPlainString() + " s, give the option `hopMs` "
                + typed.movePointRight(3).toPlainString());
    }

    /** The strength of periodicity in each frame. It is measured on the sound, also when F0 is given. */
    public float[] voicing() {
        return tracked().voicing();
    }

    private PitchResult tracked() {
        if (tracked == null) {
            tracked = PitchTracker.track(cleaned(options.f0Min()), grid, options.f0Min(), options.f0Max(), engine);
        }
        return tracked;
    }

    private Signal cleaned(double lowestHz) {
        if (cleaned == null) {
            cleaned = Rumble.remove(signal, Math.min(RUMBLE_HZ, RUMBLE_SHARE * lowestHz));
        }
        return cleaned;
    }

    private F0Track estimate() {
        // Rounded as the F0 file will be, so that giving that file back reproduces the envelopes.
        double[] hz = tracked().hz().clone();
        for (int i = 0; i < hz.length; i++) {
            hz[i] = (float) hz[i];
        }
        return F0Track.ofFrames(hz, grid.hopSeconds());
    }

    /** The F0 of a bass and the MIDI notes of any voice are the same numbers, so only the sound can tell them apart. */
    private void checkUnit(double[] given, String name, Consumer<String> warnings) {
        double[] heard = tracked().hz();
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
        String remedy = "; set the option `f0Unit` to midi, or to hz if they are meant as Hz";
        if (2 * asNotes > voiced && asNotes > 2 * asHz && asNotes >= FEWEST_TELLING_FRAMES) {
            throw new SonantException(name + ": its values fit the sound as MIDI notes, and not as Hz" + remedy);
        }
        if (2 * asHz <= voiced) {
            warnings.accept(
                    name + ": its values are read as Hz, but do not fit the sound and may be MIDI notes" + remedy);
        }
    }

    private void checkRange(F0Track given, int fftSize, String name, Consumer<String> warnings) {
        int outside = 0;
        int first = 0;
        for (int i = 0; i < given.size(); i++) {
            double hz = given.hz(i);
            if (hz >= signal.rate() / 2.0) {
                throw new SonantException(name + point(given, i) + " is not under half the sample rate; correct it");
            }
            if (hz > 0 && 3 * signal.rate() / hz >= fftSize) {
                throw new SonantException(name + point(given, i) + " is too low for an FFT of " + fftSize
                        + " points; lower the option `f0Min`, or use 0 for unvoiced");
            }
            if (hz > 0 && ((float) hz < (float) options.f0Min() || (float) hz > (float) options.f0Max())) {
                first = outside++ == 0 ? i : first;
            }
        }
        if (outside > 0) {
            warnings.accept(name + point(given, first) + " is outside the range of " + options.f0Min() + " to "
                    + options.f0Max() + " Hz (" + outside + " such points); it is used as given");
        }
    }

    private void checkSpan(F0Track given, String name, Consumer<String> warnings) {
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
