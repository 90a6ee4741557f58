package io.sonant.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Public recordings and conformance files in {@code ../shared}, which is not part of the project. */
public final class SharedData {
    private static final Path ROOT = Path.of(System.getProperty("sonant.shared", "../shared"));

    private SharedData() {}

    /** A path under the folder. If it is missing, the test is skipped by name, or fails in CI. */
    public static Path path(String relative) {
        Path path = ROOT.resolve(relative);
        require(Files.exists(path), path + " is missing");
        return path;
    }

    /** The WAV and FLAC files of a folder under {@code audio}, sorted. */
    public static List<Path> recordings(String folder) {
        try (Stream<Path> files = Files.list(path("audio/" + folder))) {
            return files.filter(file -> file.toString().matches(".*\\.(wav|flac)"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Skips a test that lacks data or a tool, unless {@code SONANT_REQUIRE_ALL} is set, as in CI: then it fails. */
    public static void requireLinuxTools() {
        require(File.separatorChar == '/', "Windows runs none of Linux's tools");
    }

    public static void require(boolean present, String missing) {
        if (!present && System.getenv("SONANT_REQUIRE_ALL") != null) {
            throw new AssertionError(missing);
        }
        assumeTrue(present, missing);
    }
}
