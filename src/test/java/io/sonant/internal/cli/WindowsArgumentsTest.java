package io.sonant.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WindowsArgumentsTest {
    @Test
    void linesSplitAsInMicrosoftsExamples() {
        assertThat(WindowsArguments.split("\"a b c\" d\t e")).containsExactly("a b c", "d", "e");
        assertThat(WindowsArguments.split("\"ab\\\"c\" \"\\\\\" d")).containsExactly("ab\"c", "\\", "d");
        assertThat(WindowsArguments.split("a\\\\\\b d\"e f\"g h")).containsExactly("a\\\\\\b", "de fg", "h");
        assertThat(WindowsArguments.split("a\\\\\\\"b c d")).containsExactly("a\\\"b", "c", "d");
        assertThat(WindowsArguments.split("a\\\\\\\\\"b c\" \"\" \"open")).containsExactly("a\\\\b c", "", "open");
    }

    @Test
    void onlyInputsAreExpanded(@TempDir Path folder) throws IOException {
        for (String name : List.of("b.WAV", "a (1).wav", "c.wave")) {
            Files.createFile(folder.resolve(name));
        }
        String all = folder + "/*.wav";

        assertThat(WindowsArguments.expand(List.of("--force", all, "--tier", all), "--tier"::equals))
                .containsExactly("--force", folder + "/a (1).wav", folder + "/b.WAV", "--tier", all);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> WindowsArguments.expand(List.of(folder + "/?.mp3"), flag -> false))
                .withMessageContaining("no file matches");
    }
}
