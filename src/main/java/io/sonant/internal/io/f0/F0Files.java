package io.sonant.internal.io.f0;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.F0Track;
import io.sonant.data.F0Unit;
import io.sonant.data.FrameGrid;
import io.sonant.data.SonantException;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.files.InputFile;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.io.npy.NpyHeader;
import io.sonant.internal.io.text.NumberTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * Reads the F0 files that users give. The content decides the format, whose reader gives {@link F0Values}. The rules
 * for units, voicing and time are then the same for all.
 */
public final class F0Files {
    /** Those of MIR-1K, and of iKala and MIR-QBSH. */
    private static final List<Double> PITCH_VECTOR_STEPS = List.of(0.02, 0.032);

    private F0Files() {}

    /** Reads a file with the default unit and confidence. */
    public static F0Track read(Path path, FrameGrid grid, Consumer<String> warnings) {
        return read(path, Stem.display(path), AnalysisOptions.defaults(), grid, warnings);
    }

    /**
     * Reads points in time, or a value for each frame of {@code grid}.
     *
     * @param name what errors and warnings start with. Its ending may give the unit.
     */
    public static F0Track read(
            Path path, String name, AnalysisOptions options, FrameGrid grid, Consumer<String> warnings) {
        Consumer<String> named = warning -> warnings.accept(name + ": " + warning);
        try {
            F0Values file = values(path, options, grid, named);
            if (file.unit == null && hasEnding(name, "lf0")) {
                file.unit = F0Unit.LOG;
            } else if (file.unit == null && hasEnding(name, "pv")) {
                file.unit = F0Unit.MIDI;
                file.usualSteps = PITCH_VECTOR_STEPS;
            }
            return F0Times.track(file, file.hz(options, named), grid, named);
        } catch (IOException e) {
            throw FileErrors.reading(name, e);
        } catch (SonantException e) {
            throw e.getCause() instanceof IOException cause ? FileErrors.reading(name, cause) : e;
        }
    }

    private static F0Values values(Path path, AnalysisOptions options, FrameGrid grid, Consumer<String> warnings)
            throws IOException {
        try (InputFile file = InputFile.open(path)) {
            String head = file.text(0, 64);
            if (head.startsWith(NpyHeader.MAGIC)) {
                return F0Arrays.npy(path);
            }
            if (EstTrack.startsWithHeader(head)) {
                return EstTrack.read(path, file);
            }
            F0Values bare = F0Arrays.bare(file, grid.frames());
            if (bare != null) {
                return bare;
            }
        }
        PraatFile praat = new PraatFile(path);
        return praat.isPraat() ? praat.values() : F0Columns.read(NumberTable.read(path), options, grid, warnings);
    }

    /** Also before another ending, as in {@code a.lf0.npy}. */
    private static boolean hasEnding(String name, String ending) {
        return name.matches("(?is).*\\." + ending + "(\\.(npy|txt|csv))?");
    }
}
