package io.sonant.internal.compute.cuda.device;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.internal.compute.cuda.setup.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What can be known of the tracked PTX without NVRTC. {@link ToolChainTest} makes it again. */
class PtxTest {
    private static final Pattern DIGEST = Pattern.compile("(?m)^// ([0-9a-f]{64}) +(.+)$");

    @ParameterizedTest
    @ValueSource(strings = {"kernels", "src/test/resources/io/sonant/emulator"})
    void eachSourceHasPtxThatWasMadeFromItsPresentText(Path folder) throws IOException {
        List<String> names = stems(folder, ".cu");
        assertThat(stems(folder.resolve("ptx"), ".ptx")).isNotEmpty().isEqualTo(names);
        for (String name : names) {
            String ptx = Files.readString(folder.resolve("ptx/" + name + ".ptx"));
            assertThat(ptx).contains(".target sm_" + Ptx.TARGET, " " + name + ".cu");
            for (MatchResult made : DIGEST.matcher(ptx).results().toList()) {
                String source = Files.readString(folder.resolve(made.group(2))).replace("\r\n", "\n");
                assertThat(Sha256.of(source.getBytes(UTF_8)))
                        .as("%s has changed; run ci/make-ptx", made.group(2))
                        .isEqualTo(made.group(1));
            }
        }
    }

    private static List<String> stems(Path folder, String ending) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(ending))
                    .map(name -> name.replace(ending, ""))
                    .sorted()
                    .toList();
        }
    }
}
