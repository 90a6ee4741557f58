package io.sonant.fuzz;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The inputs with which {@code ci/fuzz} once broke a parser, in a folder for each target. */
class FindingsTest {
    static List<Path> findings() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src/test/resources/fuzz"))) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("findings")
    void endsInAResultOrOneLine(Path finding, @TempDir Path folder) throws IOException {
        FuzzTarget target = FuzzTarget.named(finding.getParent().getFileName().toString());
        byte[] content = Files.readAllBytes(finding);
        assertThatCode(() -> target.run(content, folder)).doesNotThrowAnyException();
    }
}
