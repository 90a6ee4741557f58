package io.sonant.internal.io.f0;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.data.SonantException;
import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.files.InputFile;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.io.npy.NpyHeader;
import io.sonant.internal.io.npy.NpyReader;
import io.sonant.internal.io.text.NumberTable;
import io.sonant.internal.io.text.SeparatorSurvey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Finds and reads the F0 files that users give: columns of text, NumPy arrays and Praat PitchTiers. */
public final class F0Files {
    /** The endings that an F0 file in a folder may have. */
    public static final List<String> ENDINGS = List.of(".txt", ".csv", ".tsv", ".f0", ".npy", ".f0.npy", ".PitchTier");

    private F0Files() {}

    /** Reads points of (seconds, Hz), or a value for each frame of {@code grid}. The content decides the format. */
    public static F0Track read(Path path, FrameGrid grid, Consumer<String> warnings) {
        return read(path, Stem.display(path), grid, warnings);
    }

    /** Reads a file whose errors and warnings start with {@code name}, such as the local copy of a remote one. */
    public static F0Track read(Path path, String name, FrameGrid grid, Consumer<String> warnings) {
        Consumer<String> named = warning -> warnings.accept(name + ": " + warning);
        try {
            return points(path, grid, named).toTrack(grid, named);
        } catch (IOException e) {
            throw FileErrors.reading(name, e);
        } catch (SonantException e) {
            throw e.getCause() instanceof IOException cause ? FileErrors.reading(name, cause) : e;
        }
    }

    /** The options for one recording: a folder of F0 files gives way to the file with its relative stem. */
    public static AnalysisOptions forStem(AnalysisOptions options, Path stem) {
        return options.f0File()
                .filter(Files::isDirectory)
                .map(folder -> options.toBuilder().f0File(locate(folder, stem)).build())
                .orElse(options);
    }

    /**
     * The F0 file in {@code folder} for the audio whose relative path, without its ending, is {@code stem}. It is an
     * error if there is none, or more than one. A transcript beside it does not count.
     */
    public static Path locate(Path folder, Path stem) {
        Stem place = new Stem(folder.resolve(stem));
        List<Path> found = new ArrayList<>();
        for (String ending : ENDINGS) {
            if (Files.isRegularFile(place.file(ending))) {
                found.add(place.file(ending));
            }
        }
        if (found.isEmpty()) {
            throw new SonantException(Stem.display(place.path())
                    + ": no F0 file; add one with this name and one of the endings " + String.join(", ", ENDINGS));
        }
        Path text = place.file(".txt");
        if (found.size() > 1 && found.contains(text) && isProse(text)) {
            found.remove(text);
        }
        if (found.size() > 1) {
            throw new SonantException(Stem.display(found.get(0)) + " and " + Stem.display(found.get(1))
                    + " could both be the F0 file; keep only one");
        }
        return found.get(0);
    }

    private static boolean isProse(Path text) {
        try {
            return !new PitchTierParser().read(text) && !SeparatorSurvey.hasLineOfNumbers(text);
        } catch (IOException e) {
            return false;
        }
    }

    private static F0Points points(Path path, FrameGrid grid, Consumer<String> warnings) throws IOException {
        boolean isNpy;
        try (InputFile file = InputFile.open(path)) {
            isNpy = file.text(0, NpyHeader.MAGIC.length()).equals(NpyHeader.MAGIC);
        }
        if (isNpy) {
            return fromNpy(path, grid, warnings);
        }
        PitchTierParser praat = new PitchTierParser();
        return praat.read(path) ? praat.points() : F0Columns.points(NumberTable.read(path), grid, warnings);
    }

    private static F0Points fromNpy(Path path, FrameGrid grid, Consumer<String> warnings) throws BadFileException {
        try (NpyReader array = NpyReader.open(path)) {
            boolean inColumns = array.columns() == 2;
            if (array.columns() > 2 && array.rows() > 2) {
                throw new BadFileException("the array has shape " + array.shapeText()
                        + "; save F0 as (frames,), or as (points, 2) with seconds and Hz");
            }
            double[] values = array.readDoubles();
            if (!inColumns && (array.columns() == 1 || array.rows() < 2)) {
                return F0Points.perFrame(values, frame -> "index " + frame, grid, warnings);
            }
            double[] seconds = new double[values.length / 2];
            double[] hz = new double[seconds.length];
            Arrays.setAll(seconds, i -> values[inColumns ? 2 * i : i]);
            Arrays.setAll(hz, i -> values[inColumns ? 2 * i + 1 : hz.length + i]);
            return new F0Points(seconds, hz, point -> "index " + point);
        }
    }
}
