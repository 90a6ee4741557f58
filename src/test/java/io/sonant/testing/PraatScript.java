package io.sonant.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs Praat. Without it a test is skipped by name, or fails in CI. */
public final class PraatScript {
    private PraatScript() {}

    /** The lines that a script prints. Its file names count from the folder. */
    public static List<String> run(Path folder, String script) throws IOException {
        SharedData.require(
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(place -> new File(place, "praat").canExecute()),
                "Praat is not installed");
        Path file = Files.writeString(folder.resolve("script.praat"), script);
        ChildJvm.Result result = ChildJvm.run("praat", "--no-pref-files", "--run", file.toString());
        assertThat(result.status()).as(result.output()).isZero();
        return result.output().lines().toList();
    }
}
