package io.sonant.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShortRunTest {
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
        "shift - -o /out.wav, false",
        "demo, false"
    })
    void onlyALittleSoundIsAShortRun(String call, boolean expected, @TempDir Path folder) throws IOException {
        Files.write(folder.resolve("small.wav"), new byte[400_000]);
        Files.write(folder.resolve("large.wav"), new byte[2_000_000]);
        Files.writeString(folder.resolve("files.lst"), "large.wav");
        String[] words = Arrays.stream(call.split(" "))
                .map(word -> word.startsWith("/") ? folder + word : word)
                .toArray(String[]::new);

        assertThat(ShortRun.isShort(Main.commandLine(words).parseArgs(words).subcommand()))
                .isEqualTo(expected);
    }
}
