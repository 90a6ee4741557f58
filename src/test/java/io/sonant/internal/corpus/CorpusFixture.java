package io.sonant.internal.corpus;

import io.sonant.data.Audio;
import io.sonant.data.SampleFormat;
import io.sonant.internal.cli.Main;
import io.sonant.internal.io.audio.WavOutput;
import io.sonant.testing.ChildJvm;
import io.sonant.testing.Commands;
import io.sonant.testing.Voices;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** An input and an output folder, and short ways to fill, analyse and list them. */
abstract class CorpusFixture {
    @TempDir
    Path root;

    Path in;
    Path out;

    @BeforeEach
    void makeFolders() throws IOException {
        in = Files.createDirectory(root.resolve("in"));
        out = root.resolve("out");
    }

    Path voice(String name, double hz) {
        return voice(in.resolve(name), hz);
    }

    static Path voice(Path file, double hz) {
        Audio audio = Audio.of(Voices.harmonics(16_000, 0.2, time -> hz, f -> 10 / f, 4000), 16_000);
        WavOutput.write(file, audio, SampleFormat.PCM_16, warning -> {});
        return file;
    }

    Commands.Result analyze(Object... options) {
        return Commands.run(Stream.concat(Stream.of("analyze", in, "-o", out), Arrays.stream(options))
                .toArray());
    }

    /** The same command for a JVM of its own, on the plain path, which starts sooner. */
    ProcessBuilder analyzeInChild(String... options) {
        List<String> jvm = List.of("-Dsonant.simd=off", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData");
        ProcessBuilder builder =
                new ProcessBuilder(ChildJvm.command(jvm, Main.class, "analyze", in.toString(), "-o", out.toString()));
        builder.command().addAll(List.of(options));
        return builder.redirectErrorStream(true)
                .redirectOutput(root.resolve("child.log").toFile());
    }

    /** Every file under the output folder but the lock. */
    List<String> outputs() throws IOException {
        try (Stream<Path> files = Files.walk(out)) {
            return files.filter(Files::isRegularFile)
                    .map(file -> out.relativize(file).toString().replace(File.separatorChar, '/'))
                    .filter(name -> !name.equals(".sonant.lock"))
                    .sorted()
                    .toList();
        }
    }
}
