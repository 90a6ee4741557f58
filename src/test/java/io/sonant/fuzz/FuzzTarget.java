package io.sonant.fuzz;

import io.sonant.data.FrameGrid;
import io.sonant.data.SonantException;
import io.sonant.internal.analysis.SavedAnalysis;
import io.sonant.internal.analysis.SavedResult;
import io.sonant.internal.corpus.FileList;
import io.sonant.internal.corpus.Provenance;
import io.sonant.internal.io.audio.AudioFormats;
import io.sonant.internal.io.audio.AudioInput;
import io.sonant.internal.io.f0.CurveFiles;
import io.sonant.internal.io.f0.F0Files;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.io.npy.NpyReader;
import io.sonant.internal.io.npy.NpyWriter;
import io.sonant.internal.io.results.FailureList;
import io.sonant.internal.io.results.Manifest;
import io.sonant.internal.io.text.TextFiles;
import io.sonant.internal.plot.report.Report;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The parsers that {@code ci/fuzz} feeds. Any input must end in a result, or in an error of one line. */
public enum FuzzTarget {
    /** WAV, AIFF, AU and SPHERE, and telling all formats apart. */
    AUDIO("a.wav") {
        @Override
        void read(Path file, byte[] content) {
            AudioFormats.isAudio(file);
            // What would go to ffmpeg is not ours to fuzz.
            String head = new String(content, 0, Math.min(4, content.length), StandardCharsets.ISO_8859_1);
            if (List.of("RIFF", "RIFX", "RF64", "BW64", "FORM", ".snd", "dns.", "NIST", "fLaC")
                    .contains(head)) {
                AudioInput.load(file, null, null, FuzzTarget::requireOneLine).close();
                AudioInput.read(file, FuzzTarget::requireOneLine);
            }
        }
    },
    /** The same reader, from FLAC seeds. */
    FLAC("a.flac") {
        @Override
        void read(Path file, byte[] content) {
            AUDIO.read(file, content);
        }
    },
    NPY("a.npy") {
        @Override
        void read(Path file, byte[] content) {
            try (NpyReader array = NpyReader.open(file)) {
                array.readFloats();
            }
            F0Files.read(file, GRID, FuzzTarget::requireOneLine);
        }
    },
    /** F0 files of every form, and pitch curves. */
    TABLE("a.txt") {
        @Override
        void read(Path file, byte[] content) {
            check(() -> F0Files.read(file, GRID, FuzzTarget::requireOneLine).at(GRID));
            CurveFiles.pitchCurve(file);
        }
    },
    LIST("wav.scp") {
        @Override
        void read(Path file, byte[] content) {
            for (FileList.Item<Path> item :
                    new ImaginedList().read(TextFiles.exactLines(file), (place, cause) -> requireOneLine(cause))) {
                if (!OUTPUT.resolve(Stem.parse(item.stem())).normalize().startsWith(OUTPUT)) {
                    throw new AssertionError("the stem leaves the output folder: " + item);
                }
            }
        }
    },
    /** A STEM.json, and the list of failures. */
    JSON("a.json") {
        @Override
        void read(Path file, byte[] content) {
            if (!Files.exists(file.resolveSibling("a.f0.npy"))) {
                NpyWriter.write(file.resolveSibling("a.f0.npy"), new float[] {0, 100, 200}, 3);
                NpyWriter.write(file.resolveSibling("a.envelope.npy"), new float[9], 3, 3);
            }
            Manifest.isOtherJson(file);
            check(() -> SavedAnalysis.load(file));
            check(() -> {
                try (SavedResult saved = SavedResult.lenient(Manifest.read(file), FuzzTarget::requireOneLine)) {
                    Provenance.options(saved);
                }
            });
            write(file.resolveSibling(FailureList.FILE_NAME), content);
            Report.write(file.getParent(), FuzzTarget::requireOneLine);
        }
    };

    /** 21 frames. */
    private static final FrameGrid GRID = FrameGrid.ofMilliseconds(8000, 800, 5);

    private static final Path OUTPUT = Path.of("/out");

    private final String fileName;

    FuzzTarget(String fileName) {
        this.fileName = fileName;
    }

    /** Jazzer's entry. The properties {@code fuzz.target} and {@code fuzz.folder} say what to run, and where. */
    public static void fuzzerTestOneInput(byte[] content) {
        named(System.getProperty("fuzz.target")).run(content, Path.of(System.getProperty("fuzz.folder")));
    }

    static FuzzTarget named(String name) {
        return valueOf(name.toUpperCase(Locale.ROOT));
    }

    void run(byte[] content, Path folder) {
        Path file = write(folder.resolve(fileName), content);
        check(() -> read(file, content));
    }

    abstract void read(Path file, byte[] content);

    private static void check(Runnable reading) {
        try {
            reading.run();
        } catch (SonantException e) {
            requireOneLine(e.getMessage());
        }
    }

    private static void requireOneLine(String message) {
        if (message.length() > 600 || message.chars().anyMatch(Character::isISOControl)) {
            throw new AssertionError("not one short line: " + message);
        }
    }

    private static Path write(Path file, byte[] content) {
        try {
            return Files.write(file, content);
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    /** Half of all paths exist, and no disk is asked. */
    private static final class ImaginedList extends FileList<Path> {
        ImaginedList() {
            super("wav.scp");
        }

        @Override
        protected Path parse(String text) {
            return Stem.parse(text);
        }

        @Override
        protected Path besideList(Path path) {
            return Path.of("/lists").resolve(path);
        }

        @Override
        protected boolean exists(Path path) {
            return path.toString().length() % 2 == 0;
        }

        @Override
        protected List<String> names(Path path) {
            String names =
                    Path.of("/corpus").resolve(path).normalize().toString().substring(1);
            return names.isEmpty() ? List.of() : List.of(names.split("/"));
        }
    }
}
