package io.sonant;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.sonant.data.Analysis;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.BackendChoice;
import io.sonant.data.CrossOptions;
import io.sonant.data.EnvelopeMethod;
import io.sonant.data.Feature;
import io.sonant.data.ShiftOptions;
import io.sonant.data.SpectrogramOptions;
import io.sonant.data.SynthesisOptions;
import io.sonant.testing.ChildJvm;
import io.sonant.testing.Voices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every result has the same bits at every vector width, and with no vector module at all. */
public class VectorWidthTest {
    private static final String VECTORS = "--add-modules=jdk.incubator.vector";
    private static final int RATE = 8000;

    private static List<String> atFullWidth;

    public static void main(String[] arguments) {
        digests().forEach(System.out::println);
    }

    @BeforeAll
    static void computeAtFullWidth() {
        atFullWidth = digests();
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 32})
    void everyKernelSetGivesTheSameBitsOnNarrowerVectors(int bytes, @TempDir Path folder) throws IOException {
        Path loaded = folder.resolve("classes.txt");

        ChildJvm.Result result = ChildJvm.run(
                List.of("@src/dist/jvm.options", "-XX:MaxVectorSize=" + bytes, "-Xlog:class+load:file=" + loaded),
                getClass());

        assertThat(result.output().lines()).containsAll(atFullWidth);
        assertThat(Files.readAllLines(loaded).stream().flatMap(line -> Arrays.stream(line.split(" "))))
                .as("the kernel sets that digests() reaches")
                .filteredOn(word -> word.startsWith("io.sonant.internal.simd"))
                .containsAll(vectorClasses());
    }

    @Test
    void thePlainPathGivesTheSameBitsAndOneWarning() {
        ChildJvm.Result result = ChildJvm.run(Arrays.stream(ChildJvm.command(List.of(), getClass()))
                .filter(word -> !word.equals(VECTORS))
                .toArray(String[]::new));

        assertThat(result.output().lines()).containsAll(atFullWidth);
        assertThat(result.output()).containsOnlyOnce(VECTORS);
    }

    private static List<String> vectorClasses() {
        return new ClassFileImporter()
                        .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                        .importPackages("io.sonant.internal.simd")
                        .stream()
                        .filter(type -> type.getSimpleName().endsWith("VectorKernels"))
                        .map(JavaClass::getName)
                        .toList();
    }

    /** A line for each result of every method, with a hash of its bits. */
    private static List<String> digests() {
        Map<String, float[]> results = new LinkedHashMap<>();
        Audio voice = voice();
        try (Sonant sonant = Sonant.builder().backend(BackendChoice.CPU).build()) {
            Analysis all = sonant.analyze(
                    voice, AnalysisOptions.builder().features(Feature.values()).build());
            all.arrays().forEach((name, array) -> results.put(name, array.toArray()));
            for (EnvelopeMethod method : EnvelopeMethod.values()) {
                AnalysisOptions options =
                        AnalysisOptions.builder().method(method).build();
                results.put(
                        method.name(), sonant.analyze(voice, options).envelope().toArray());
            }
            SpectrogramOptions rows =
                    SpectrogramOptions.builder().stride(40).groupDelay(true).build();
            results.put("spectrogram", sonant.spectrogram(voice, rows).power().toArray());
            ShiftOptions higher = ShiftOptions.builder().pitch(1.3).time(1.2).build();
            results.put("shift", sonant.shift(voice, higher).mono());
            results.put(
                    "synth",
                    sonant.synthesize(all.vocoderFrames(), SynthesisOptions.defaults())
                            .mono());
            Audio noise = Audio.of(Voices.noise(voice.length(), 0.1, 2), RATE);
            results.put(
                    "cross", sonant.cross(voice, noise, CrossOptions.defaults()).mono());
            results.put("resample", sonant.resample(voice, 11_025).mono());
        }
        return results.entrySet().stream()
                .map(result -> result.getKey() + "=" + Arrays.hashCode(result.getValue()))
                .toList();
    }

    /** A rising voice, and then noise alone. */
    private static Audio voice() {
        float[] sound = Voices.harmonics(RATE, 0.17, time -> 130 + 400 * time, hz -> 20 / hz, 3900);
        float[] noise = Voices.noise(sound.length, 0.003, 1);
        for (int n = 0; n < sound.length; n++) {
            sound[n] = n < 1100 ? sound[n] + noise[n] : noise[n];
        }
        return Audio.of(sound, RATE);
    }
}
