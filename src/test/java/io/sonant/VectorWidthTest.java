package io.sonant;

import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.BackendChoice;
import io.sonant.data.Feature;
import io.sonant.testing.ChildJvm;
import io.sonant.testing.Voices;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every feature has the same bits at every vector width, and with no vector module at all. */
public class VectorWidthTest {
    private static final String VECTORS = "--add-modules=jdk.incubator.vector";

    public static void main(String[] arguments) {
        System.out.println(digest());
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 32})
    void narrowerVectorsGiveTheSameBits(int bytes) {
        ChildJvm.Result result = ChildJvm.run(List.of("-XX:MaxVectorSize=" + bytes), getClass());

        assertThat(result.output()).contains(digest());
    }

    @Test
    void thePlainPathGivesTheSameBitsAndOneWarning() {
        ChildJvm.Result result = ChildJvm.run(Arrays.stream(ChildJvm.command(List.of(), getClass()))
                .filter(word -> !word.equals(VECTORS))
                .toArray(String[]::new));

        assertThat(result.output()).contains(digest()).containsOnlyOnce(VECTORS);
    }

    private static String digest() {
        float[] sound = Voices.harmonics(8000, 0.17, time -> 130 + 400 * time, hz -> 20 / hz, 3900);
        float[] noise = Voices.noise(sound.length, 0.003, 1);
        for (int n = 0; n < sound.length; n++) {
            sound[n] = n < 1100 ? sound[n] + noise[n] : noise[n];
        }
        StringBuilder digest = new StringBuilder();
        try (Sonant sonant = Sonant.builder().backend(BackendChoice.CPU).build()) {
            sonant.analyze(
                            Audio.of(sound, 8000),
                            AnalysisOptions.builder().features(Feature.values()).build())
                    .arrays()
                    .forEach((name, array) -> digest.append(name)
                            .append('=')
                            .append(array.asBuffer().hashCode())
                            .append(' '));
        }
        return digest.toString();
    }
}
