package io.sonant.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sonant.internal.io.npy.NpyWriter;
import io.sonant.internal.io.results.Manifest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SavedResultTest {
    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({"frames, 4", "frames, '\"three\"'", "fft_size, 8", "features, 1", "hop_seconds, 5"})
    void aDoubtIsAWarningOrAnError(String key, String value) throws IOException {
        Manifest manifest = save(key, value);
        try (SavedResult saved = SavedResult.lenient(manifest, warnings::add)) {
            assertThat(saved.array("envelope").read(2, 1)).containsExactly(5, 6);
        }
        assertThat(warnings).singleElement().asString().contains(key);
        assertThatThrownBy(() -> {
                    try (SavedResult saved = SavedResult.strict(manifest, warnings::add)) {
                        saved.array("envelope");
                    }
                })
                .hasMessage(warnings.get(0));
    }

    @Test
    void anArrayThatIsAFrameShortRepeatsItsLastRow() throws IOException {
        try (SavedResult saved = SavedResult.strict(save("samples", "120"), warnings::add)) {
            assertThat(saved.grid().frames()).isEqualTo(4);
            assertThat(saved.names()).containsExactly("envelope");
            assertThat(saved.array("envelope").read(1, 3)).containsExactly(3, 4, 5, 6, 5, 6);
        }
        assertThat(warnings).isEmpty();
    }

    private Manifest save(String key, String value) throws IOException {
        NpyWriter.write(folder.resolve("a.envelope.npy"), new float[] {1, 2, 3, 4, 5, 6}, 3, 2);
        return Manifest.read(Files.writeString(
                folder.resolve("a.json"),
                "{\"sample_rate\": 8000, \"hop_seconds\": 0.005, \"" + key + "\": " + value + "}"));
    }
}
