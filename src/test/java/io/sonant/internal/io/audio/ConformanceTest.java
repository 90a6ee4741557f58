package io.sonant.internal.io.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.sonant.data.Audio;
import io.sonant.data.SonantException;
import io.sonant.internal.io.files.Endings;
import io.sonant.testing.SharedData;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.ThrowingConsumer;

/** Every public conformance file is read right, or refused by name. */
class ConformanceTest {
    private static final Map<String, String> REFUSED = Map.of(
            "aiff-chunk-ssnd-samples-zero.aiff", "no samples",
            "aiff-samplerate-5298.25.aiff", "5298.25 Hz",
            "compressed-ima4-ch1.aifc", "IMA ADPCM",
            "datasize-0.au", "no samples",
            "encoding-23-g721.au", "G.721",
            "quicktime5-i16.au", "4294945860 Hz",
            "test-1234Hz-le-1ch-10S-20bit-extra.wav", "1234 Hz");

    /** The first channel of files that sox does not read, from scipy.io.wavfile. */
    private static final Map<String, float[]> SCIPY_VALUES = Map.of(
            "nonstandard-02.wav", new float[] {8.8475645e-09f, 0.01564024f},
            "test-8000Hz-le-4ch-9S-12bit.wav",
                    new float[] {
                        0.0f, 0.70703125f, 0.9995117f, 0.70703125f, 0.0f, -0.70751953f, -1.0f, -0.70751953f, 0.0f
                    },
            "test-8000Hz-le-5ch-9S-5bit.wav",
                    new float[] {0.0f, 0.6875f, 0.9375f, 0.6875f, 0.0f, -0.75f, -1.0f, -0.75f, 0.0f});

    @TestFactory
    List<DynamicTest> aiffAndAuMatchTheirDescriptions() throws IOException {
        return each(ConformanceTest::matchesDescription, "aiff", "au");
    }

    @TestFactory
    List<DynamicTest> flacMatchesItsMd5() throws IOException {
        return each(ConformanceTest::matchesMd5, "flac");
    }

    @TestFactory
    List<DynamicTest> wavMatchesItsReference() throws IOException {
        return each(ConformanceTest::matchesWavReference, "wav-hound", "wav-scipy");
    }

    @Test
    void sphereMatchesItsWav() {
        Fixtures.assertSame(
                Fixtures.readClean(SharedData.path("formats/sphere/stereo.sph")),
                Fixtures.readClean(SharedData.path("formats/sphere/stereo.wav")));
    }

    private static List<DynamicTest> each(ThrowingConsumer<Path> check, String... folders) throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (String folder : folders) {
            try (Stream<Path> files = Files.list(SharedData.path("formats/" + folder))) {
                for (Path file : files.filter(path -> Endings.isAudio(path.toString()))
                        .sorted()
                        .toList()) {
                    tests.add(dynamicTest(file.getFileName().toString(), () -> checkOrRefuse(file, check)));
                }
            }
        }
        assertThat(tests).isNotEmpty();
        return tests;
    }

    private static void checkOrRefuse(Path file, ThrowingConsumer<Path> check) throws Throwable {
        assertThat(AudioFormats.isAudio(file)).isTrue();
        String cause = REFUSED.get(file.getFileName().toString());
        if (cause == null) {
            check.accept(file);
        } else {
            assertThatThrownBy(() -> Fixtures.readClean(file))
                    .isInstanceOf(SonantException.class)
                    .hasMessageContainingAll(file.toString(), cause);
        }
    }

    private static void matchesDescription(Path file) throws IOException {
        Path json = Path.of(file.toString().replaceFirst("\\.\\w+$", ".json"));
        JsonObject expected = JsonParser.parseString(Files.readString(json)).getAsJsonObject();
        Audio audio = Fixtures.readClean(file);
        assertThat(audio.rate()).isEqualTo(expected.get("sampleRate").getAsInt());
        assertThat(audio.channels()).isEqualTo(expected.get("channels").getAsInt());
        assertThat(audio.length()).isEqualTo(expected.get("samplesPerChannel").getAsInt());
        String codec = expected.get("codec").getAsString();
        int containerBits = (expected.get("sampleSize").getAsInt() + 7) / 8 * 8;
        double scale = codec.equals("pcm_bef") ? 1 : Math.scalb(1.0, containerBits - 1);
        for (int c = 0; c < audio.channels(); c++) {
            float[] samples = audio.channel(c);
            for (String part : List.of("startSamples", "endSamples")) {
                JsonArray values = expected.getAsJsonArray(part).get(c).getAsJsonArray();
                int first = part.equals("startSamples") ? 0 : samples.length - values.size();
                for (int i = 0; i < values.size(); i++) {
                    double value = values.get(i).getAsDouble() / scale - (codec.equals("pcm_beu") ? 1 : 0);
                    assertThat((double) samples[first + i]).isCloseTo(value, within(1e-6));
                }
            }
        }
    }

    private static void matchesMd5(Path file) throws IOException, NoSuchAlgorithmException {
        byte[] content = Files.readAllBytes(file);
        int depth = (ByteBuffer.wrap(content).getShort(20) >> 4 & 31) + 1;
        int size = (depth + 7) / 8;
        Audio audio = Fixtures.readClean(file);
        byte[] pcm = new byte[audio.length() * audio.channels() * size];
        for (int c = 0; c < audio.channels(); c++) {
            float[] samples = audio.channel(c);
            for (int i = 0; i < samples.length * size; i++) {
                int value = (int) (samples[i / size] * (1 << (depth - 1)));
                pcm[(i / size * audio.channels() + c) * size + i % size] = (byte) (value >> (8 * (i % size)));
            }
        }
        assertThat(MessageDigest.getInstance("MD5").digest(pcm)).isEqualTo(Arrays.copyOfRange(content, 26, 42));
    }

    private static void matchesWavReference(Path file) throws IOException {
        String name = file.getFileName().toString();
        List<String> warnings = new ArrayList<>();
        Audio audio = AudioInput.read(file, warnings::add);
        if (name.contains("24bit-4byte")) {
            // These are scipy.io.wavfile's values. The files put their samples in the low bytes, against the standard.
            assertThat(audio.channel(0)).containsExactly(16_777_120 * 0x1p-31f, 8_388_607 * 0x1p-31f);
            assertThat(audio.channel(1)).containsExactly(23_052 * 0x1p-31f, 8_416_544 * 0x1p-31f);
            assertThat(warnings).singleElement().asString().contains("24-bit samples in 4 bytes");
            return;
        }
        assertThat(warnings).isEmpty();
        if (name.contains("3ch-5S")) {
            // sox reads few of these. The first channel runs from full scale below zero to full scale above.
            assertThat(audio.channel(0)).containsExactly(new float[] {-1, -0.5f, 0, 0.5f, 1}, within(2e-7f));
            assertThat(audio.channel(1)).containsExactly(new float[] {-1, -0.5f, 0, 0.5f, 1}, within(2e-7f));
            assertThat(audio.channel(2)).containsExactly(new float[5], within(3e-7f));
            return;
        }
        if (SCIPY_VALUES.containsKey(name)) {
            assertThat(audio.channel(0)).containsExactly(SCIPY_VALUES.get(name));
            return;
        }
        // sox cannot read the extensible big-endian file, which has a little-endian twin.
        Path source = file.resolveSibling(name.replace("be-1ch-4bytes", "le-1ch-4bytes"));
        FloatBuffer expected = ByteBuffer.wrap(Fixtures.run("sox", source, "-L", "-t", "f32", "-"))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        assertThat(audio.length() * audio.channels()).isEqualTo(expected.limit());
        for (int c = 0; c < audio.channels(); c++) {
            float[] samples = audio.channel(c);
            for (int i = 0; i < samples.length; i++) {
                // sox clips floats at full scale.
                float clipped = Math.max(-1, Math.min(1, samples[i]));
                assertThat(clipped).isCloseTo(expected.get(i * audio.channels() + c), within(2e-7f));
            }
        }
    }
}
