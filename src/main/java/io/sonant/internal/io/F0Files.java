package io.sonant.internal.io;

import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.data.SonantException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Finds and reads the F0 files that users give. */
public final class F0Files {
    private static final List<String> ENDINGS = List.of(".txt", ".csv", ".tsv", ".f0", ".npy", ".f0.npy", ".PitchTier");

    private F0Files() {}

    /** Reads two columns (seconds, Hz), or one column with a value for each frame of {@code grid}. */
    public static F0Track read(Path path, FrameGrid grid, Consumer<String> warnings) {
        try {
            List<String[]> rows = Files.readAllLines(path).stream()
                    .map(line -> line.strip().split("[,\\s]+"))
                    .toList();
            double[] hz = rows.stream()
                    .mapToDouble(row -> Double.parseDouble(row[row.length - 1]))
                    .toArray();
            return rows.get(0).length == 1
                    ? F0Track.ofFrames(hz, grid.hopSeconds())
                    : F0Track.of(
                            rows.stream()
                                    .mapToDouble(row -> Double.parseDouble(row[0]))
                                    .toArray(),
                            hz);
        } catch (IOException e) {
            throw FileErrors.reading(path, e);
        }
    }

    /** The F0 file in {@code folder} for the audio whose relative path, without its ending, is {@code stem}. */
    public static Path locate(Path folder, String stem) {
        for (String ending : ENDINGS) {
            if (Files.isRegularFile(folder.resolve(stem + ending))) {
                return folder.resolve(stem + ending);
            }
        }
        throw new SonantException(folder.resolve(stem) + ": no F0 file; add one that ends in one of " + ENDINGS);
    }
}
