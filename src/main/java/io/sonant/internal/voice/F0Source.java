package io.sonant.internal.voice;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.options.AnalysisKeys;
import io.sonant.internal.pitch.PitchResult;
import io.sonant.internal.pitch.PitchTracker;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes a sound ready for the methods: it joins the {@link CleanSound} to the {@link GivenF0}, or else to the tracker's.
 * For one thread.
 */
public final class F0Source {
    private static final double SHORTEST_LIKELY_HOP_MS = 0.1;

    private final Signal signal;
    private final AnalysisOptions options;
    private final FrameGrid grid;
    private final Engine engine;
    private final CleanSound clean;
    private @Nullable PitchResult tracked;

    /** For a signal that already has the options' rate and channel. */
    public F0Source(Signal signal, AnalysisOptions options, Engine engine) {
        this.signal = signal;
        this.options = options;
        this.grid = options.grid(signal.rate(), signal.length());
        this.engine = engine;
        this.clean = new CleanSound(signal);
    }

    /** The sound without its offset and rumble, with its F0, frames and FFT size. */
    public Recording recording(Consumer<String> warnings) {
        Recording exact = exactRecording(warnings);
        F0Track f0 = exact.f0();
        double lowestHz = options.f0Min();
        for (int i = 0; i < f0.size(); i++) {
            lowestHz = f0.hz(i) > 0 ? Math.min(lowestHz, f0.hz(i)) : lowestHz;
        }
        return new Recording(clean.keeping(lowestHz), f0, grid, exact.fftSize());
    }

    /** The same with the samples as they are, for what must show or keep the waveform. */
    public Recording exactRecording(Consumer<String> warnings) {
        int fftSize = options.fftSize(signal.rate());
        if (fftSize > AnalysisOptions.MAX_FFT_SIZE || options.f0Max() >= signal.rate() / 2.0) {
            throw new IllegalArgumentException(
                    "the F0 range of " + options.f0Min() + " to " + options.f0Max() + " Hz does not fit a rate of "
                            + signal.rate() + " Hz; keep " + AnalysisKeys.F0_MAX + " under half the rate");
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
        double offset = options.f0OffsetMs().orElse(0) / 1000;
        given = F0Track.of(
                Arrays.stream(given.seconds()).map(time -> time + offset).toArray(), given.hz());
        new GivenF0(signal, options, grid, warnings).check(given, file != null ? Stem.display(file) + ": " : "");
        return new Recording(signal, given, grid, fftSize);
    }

    /** Reads an F0 file that messages call {@code name}. */
    public F0Track read(Path file, String name, Consumer<String> warnings) {
        return new GivenF0(signal, options, grid, warnings)
                .read(file, name, () -> tracked().hz());
    }

    /** The warning for a hop so short that it was probably meant in seconds. */
    public static Optional<String> doubtAboutHop(AnalysisOptions options) {
        double ms = options.hopMs().orElse(1);
        if (ms >= SHORTEST_LIKELY_HOP_MS) {
            return Optional.empty();
        }
        BigDecimal typed = BigDecimal.valueOf(ms).stripTrailingZeros();
        return Optional.of("a hop of " + typed.toPlainString() + " ms makes " + Math.round(1000 / ms)
                + " frames a second; if you meant " + typed.toPlainString() + " s, give " + AnalysisKeys.HOP_MS + " "
                + typed.movePointRight(3).toPlainString());
    }

    /** The strength of periodicity in each frame. It is measured on the sound, also when F0 is given. */
    public float[] voicing() {
        return tracked().voicing();
    }

    private PitchResult tracked() {
        if (tracked == null) {
            tracked =
                    PitchTracker.track(clean.keeping(options.f0Min()), grid, options.f0Min(), options.f0Max(), engine);
        }
        return tracked;
    }

    private F0Track estimate() {
        // Rounded as the F0 file will be, so that giving that file back reproduces the envelopes.
        double[] hz = tracked().hz().clone();
        for (int i = 0; i < hz.length; i++) {
            hz[i] = (float) hz[i];
        }
        return F0Track.ofFrames(hz, grid.hopSeconds());
    }
}
