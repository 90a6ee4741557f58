package io.sonant.internal.io.files;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowsFilesTest {
    @ParameterizedTest
    @CsvSource({
        "a:b, :",
        "what?, ?",
        "aux, aux",
        "x/NUL.take, NUL",
        "com1/a, com1",
        "dr./a, .",
        "con-1,",
        "a.b/c.,",
        "auxin/falcon,"
    })
    void namesThatWindowsRefusesAreFound(String stem, String part) {
        assertThat(WindowsFiles.forbiddenPart(stem).orElse(null)).isEqualTo(part);
    }
}
