package io.sonant.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs a script with the Python client of this checkout, on the classes under test. */
public final class Python {
    private static final Path INTERPRETER = Path.of("/usr/bin/python3");

    private Python() {}

    /** Runs it in {@code folder}, after {@code import sonant, numpy as np}, and returns what it printed. */
    public static String run(Path folder, String script) throws IOException {
        SharedData.requireLinuxTools();
        SharedData.require(
                Files.exists(INTERPRETER)
                        && ChildJvm.run(INTERPRETER.toString(), "-c", "import numpy")
                                        .status()
                                == 0,
                "Python with NumPy is missing");
        Path home = Files.createTempDirectory(folder, "home");
        for (String name : List.of("jvm.options", "few-cores.options")) {
            Files.copy(Path.of("src/dist", name), home.resolve(name));
        }
        java.util.jar.Manifest manifest = new java.util.jar.Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        manifest.getMainAttributes()
                .putValue(
                        "Class-Path",
                        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                                .map(entry -> Path.of(entry).toUri().toString())
                                .collect(Collectors.joining(" ")));
        new java.util.jar.JarOutputStream(
                        Files.newOutputStream(
                                Files.createDirectory(home.resolve("lib")).resolve("sonant.jar")),
                        manifest)
                .close();
        ChildJvm.Result result = ChildJvm.run(
                "env",
                "-C",
                folder.toString(),
                "SONANT_HOME=" + home,
                "PYTHONDONTWRITEBYTECODE=1",
                "PYTHONPATH=" + Path.of("src/main/python").toAbsolutePath(),
                INTERPRETER.toString(),
                "-c",
                "import sonant, numpy as np\n" + script);
        assertThat(result.status()).as(result.output()).isZero();
        return result.output();
    }
}
