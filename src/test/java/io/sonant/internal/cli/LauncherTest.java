package io.sonant.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.testing.ChildJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the launcher with a Java that only prints its arguments. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    @ParameterizedTest
    @CsvSource({"LANG=xx_XX.UTF-8", "LANG=C", "LC_TIME=xx_XX.UTF-8"})
    void aLocaleThatCannotSpellNamesGivesWayToOneThatCan(String setting, @TempDir Path folder) throws IOException {
        Path java = Files.createDirectory(folder.resolve("bin")).resolve("java");
        Files.writeString(java, "#!/bin/sh\nlocale charmap\n");
        assertThat(java.toFile().setExecutable(true)).isTrue();

        ChildJvm.Result result = ChildJvm.run(
                "env",
                "-i",
                "PATH=/usr/bin:/bin",
                "LANG=C.UTF-8",
                setting,
                "JAVA_HOME=" + folder,
                "sonant_home=" + folder,
                "bash",
                "src/dist/bin/sonant");
        assertThat(result.output()).isEqualTo("UTF-8\n");
    }

    @ParameterizedTest
    @CsvSource({
        "analyze /small.wav -o /large.wav, true",
        "cross /small.wav /small.wav -o /out.wav, true",
        "shift /small.wav -o /out.wav --semitones 2, true",
        "cross /small.wav /large.wav -o /out.wav, false",
        "analyze /small.wav /small.wav /small.wav -o /out, false",
        "analyze / -o /out, false",
        "analyze /files.lst -o /out, false",
        "analyze /small.wav -o /out --method=multi-frame, false",
        "spectrogram /small.wav -o /out.npy, false",
        "analyze /small.wav /missing.wav -o /out, false",
        "analyze /small.wav -o /, true",
        "shift - -o /out.wav, false",
        "demo, false"
    })
    void onlyALittleSoundIsAShortRun(String call, boolean expected, @TempDir Path folder) throws IOException {
        Files.write(folder.resolve("small.wav"), new byte[400_000]);
        Files.write(folder.resolve("large.wav"), new byte[2_000_000]);
        Files.writeString(folder.resolve("files.lst"), "large.wav");
        Path java = Files.createDirectory(folder.resolve("bin")).resolve("java");
        Files.writeString(java, "#!/bin/sh\necho \"$@\"\n");
        assertThat(java.toFile().setExecutable(true)).isTrue();
        List<String> words = Arrays.stream(call.split(" ", -1))
                .map(word -> word.startsWith("/") ? folder + word : word)
                .toList();
        List<String> command = new ArrayList<>(
                List.of("env", "-u", "SONANT_SHORT_RUN", "JAVA_HOME=" + folder, "sonant_home=" + folder));
        command.addAll(List.of("bash", "src/dist/bin/sonant"));
        command.addAll(words);

        String started = ChildJvm.run(command.toArray(String[]::new)).output();

        assertThat(started).endsWith(String.join(" ", words) + "\n");
        assertThat(started.contains("-Dsonant.simd=short-run -XX:TieredStopAtLevel=1"))
                .isEqualTo(expected);
    }
}
