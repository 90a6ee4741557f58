package io.sonant.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sonant.data.Audio;
import io.sonant.internal.io.audio.AudioInput;
import io.sonant.internal.io.npy.NpyReader;
import io.sonant.internal.io.npy.NpyWriter;
import io.sonant.testing.Commands;
import io.sonant.testing.RoundTrip;
import io.sonant.testing.SharedData;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SynthCommandTest {
    private static final int FRAMES = 21;
    private static final int BINS = 257;

    @TempDir
    Path folder;

    /** Arrays and a JSON as a user would write them. */
    @BeforeEach
    void writeArrays() throws IOException {
        json("");
        NpyWriter.write(array("f0"), filled(FRAMES, 150), FRAMES);
        float[] envelope = new float[FRAMES * BINS];
        for (int i = 0; i < envelope.length; i++) {
            envelope[i] = 1e-3f / (1 + i % BINS + i % FRAMES);
        }
        NpyWriter.write(array("envelope"), envelope, FRAMES, BINS);
        NpyWriter.write(array("aperiodicity"), filled(FRAMES * BINS, 0.1f), FRAMES, BINS);
    }

    @Test
    void analysedSpeechComesBackFromTheEnvelopeAndFromMcep(@TempDir Path inputs) throws IOException {
        Path input = Files.copy(SharedData.path("audio/speech/LJ002-0020.wav"), inputs.resolve("a.wav"));
        Files.delete(folder.resolve("a.json"));
        Commands.run("analyze", input, "-o", folder, "--features", "f0,envelope,aperiodicity,mcep", "--force");
        float[] original = AudioInput.read(input, warning -> {}).mono();
        float[] fromEnvelope = sound().mono();
        float[] fromMcep = sound("--from-mcep").mono();
        assertThat(fromMcep).hasSameSizeAs(original).isNotEqualTo(fromEnvelope);
        assertThat(RoundTrip.distanceDb(original, fromEnvelope, 22_050)).isLessThan(4);
        assertThat(RoundTrip.distanceDb(original, fromMcep, 22_050)).isLessThan(4);
        assertThat(sound("--time", 1.3, "--pitch", 2, "--formant", 0.9).length())
                .isEqualTo(Math.round(original.length * 1.3));

        Files.delete(array("envelope"));
        assertThat(synth("--bits", "float").warnings())
                .singleElement()
                .asString()
                .contains("mel-cepstra are used");
        assertThat(output().mono()).isEqualTo(fromMcep);
    }

    @Test
    void speechComesBackFromMcepAndBapAlone(@TempDir Path inputs) throws IOException {
        Path input = Files.copy(SharedData.path("audio/speech/arctic_a0009.wav"), inputs.resolve("a.wav"));
        Files.delete(folder.resolve("a.json"));
        Commands.run("analyze", input, "-o", folder, "--features", "f0,mcep,bap", "--force");
        try (NpyReader bap = NpyReader.open(array("bap"))) {
            assertThat(bap.shape()).containsExactly(620, 1);
        }
        assertThat(array("aperiodicity")).doesNotExist();
        float[] original = AudioInput.read(input, warning -> {}).mono();
        assertThat(RoundTrip.distanceDb(original, sound().mono(), 16_000)).isLessThan(4);
    }

    @Test
    void bapSoundsAsItsDecodingButLeavesVoicingToF0() throws IOException {
        Files.writeString(folder.resolve("a.json"), "{\"sample_rate\": 12000, \"hop_seconds\": 0.005}");
        float[] decoded = new float[FRAMES * BINS];
        for (int i = 0; i < decoded.length; i++) {
            double khz = 6.0 * (i % BINS) / (BINS - 1);
            decoded[i] = (float) Math.pow(10, (khz < 3 ? -60 + 59.7 * khz / 3 : -0.1 * (6 - khz)) / 20);
        }
        NpyWriter.write(array("aperiodicity"), decoded, FRAMES, BINS);
        float[] expected = sound().mono();
        Files.delete(array("aperiodicity"));
        NpyWriter.write(array("bap"), filled(FRAMES, -0.3f), FRAMES, 1);
        assertThat(sound().mono()).containsExactly(expected, within(1e-5f));

        NpyWriter.write(array("bap"), filled(FRAMES, 20), FRAMES, 1);
        Files.delete(folder.resolve("out.wav"));
        assertRefused("a.bap.npy: frame 0, band 0 is 20.0");
        NpyWriter.write(array("bap"), filled(2 * FRAMES, -9), FRAMES, 2);
        assertRefused("a.bap.npy", "number of coded bands is 1");
    }

    @Test
    void float64InFortranOrderSoundsTheSame() throws IOException {
        Audio expected = sound();
        assertThat(expected.length()).isEqualTo(FRAMES * 40);
        String header = "{'descr': '<f8', 'fortran_order': True, 'shape': (21, 257), }\n";
        ByteBuffer bytes = ByteBuffer.allocate(10 + header.length() + 8 * FRAMES * BINS);
        bytes.order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("\223NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1)).putShort((short) header.length());
        bytes.put(header.getBytes(StandardCharsets.US_ASCII));
        float[] envelope = values("envelope");
        for (int i = 0; i < envelope.length; i++) {
            bytes.putDouble(envelope[i % FRAMES * BINS + i / FRAMES]);
        }
        Files.write(array("envelope"), bytes.array());
        assertThat(sound().mono()).isEqualTo(expected.mono());
    }

    @Test
    void mcepWithoutAnAlphaSaysWhichIsUsed() throws IOException {
        NpyWriter.write(array("envelope"), filled(FRAMES * BINS, 1e-4f), FRAMES, BINS);
        float[] expected = sound().mono();
        Files.delete(array("envelope"));
        NpyWriter.write(array("mcep"), filled(FRAMES, (float) Math.log(1e-2)), FRAMES, 1);
        assertThat(synth("--bits", "float").warnings())
                .singleElement()
                .asString()
                .contains("0.31");
        assertThat(output().mono()).containsExactly(expected, within(1e-5f));
    }

    @Test
    void anF0OfNaNIsUnvoicedAsInPython() {
        List<float[]> sounds = new ArrayList<>();
        for (float unvoiced : new float[] {0, Float.NaN}) {
            float[] f0 = values("f0");
            f0[7] = unvoiced;
            NpyWriter.write(array("f0"), f0, FRAMES);
            assertThat(synth().status()).isZero();
            sounds.add(output().mono());
        }
        assertThat(sounds.get(1)).isEqualTo(sounds.get(0));
    }

    @ParameterizedTest
    @CsvSource({
        "f0, 7, -1, a.f0.npy: frame 7 is negative",
        "f0, 20, 4000, under half the rate",
        "envelope, 5396, NaN, 'a.envelope.npy: frame 20, bin 256 is NaN'",
        "envelope, 258, -60, 'a.envelope.npy: frame 1, bin 1 is negative'",
        "envelope, 0, Infinity, is Infinity",
        "aperiodicity, 3, NaN, 'a.aperiodicity.npy: frame 0, bin 3 is NaN'",
        "aperiodicity, 3, 30, from 0 to 1"
    })
    void namesABadValue(String feature, int index, float value, String message) {
        float[] values = values(feature);
        values[index] = value;
        NpyWriter.write(array(feature), values, FRAMES, values.length / FRAMES);
        assertRefused(message);
    }

    @ParameterizedTest
    @CsvSource({
        "envelope, 20, 257, 21 frames",
        "envelope, 257, 21, transpose it",
        "envelope, 21, 80, FFT size / 2 + 1",
        "aperiodicity, 21, 5, '(21, 257)'",
        "f0, 21, 2, one value for each frame"
    })
    void namesAWrongShape(String feature, int rows, int columns, String remedy) {
        NpyWriter.write(array(feature), filled(rows * columns, 0.5f), rows, columns);
        assertRefused("a." + feature + ".npy: has shape (" + rows + ", " + columns + ")", remedy);
    }

    @ParameterizedTest
    @CsvSource({"frames, 22", "samples, 8000", "fft_size, 1024", "sample_rate, 16", "hop_seconds, 5"})
    void namesAKeyThatDisagrees(String key, int value) throws IOException {
        json(", \"" + key + "\": " + value);
        assertRefused("a.json", key);
    }

    @ParameterizedTest
    @CsvSource({"760", "879"})
    void aCountOfFramesThatIsOneOffStillSounds(int samples) throws IOException {
        json(", \"samples\": " + samples);
        assertThat(sound().length()).isEqualTo(samples);
    }

    @Test
    void saysHowToGetMissingAperiodicity() throws IOException {
        Files.delete(array("aperiodicity"));
        assertRefused("a.aperiodicity.npy", "--features f0,envelope,aperiodicity");
    }

    @Test
    void aWrongFactorOrOutputIsAWrongCall() {
        assertThat(synth("--pitch", 0).errors()).singleElement().asString().contains("--pitch is 0");
        assertThat(synth("-o", array("f0")).status()).isEqualTo(2);
        assertThat(values("f0")).containsOnly(150);
    }

    private void assertRefused(String... parts) {
        Commands.Result result = synth();
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.errors()).singleElement().asString().contains(parts);
        assertThat(folder.resolve("out.wav")).doesNotExist();
    }

    private Commands.Result synth(Object... options) {
        Stream<Object> call = Stream.of("synth", folder.resolve("a.json"), "-o", folder.resolve("out.wav"));
        return Commands.run(Stream.concat(call, Stream.of(options)).toArray());
    }

    private Audio sound(Object... options) {
        Commands.Result result = synth(
                Stream.concat(Stream.of("--bits", "float"), Stream.of(options)).toArray());
        assertThat(result.status()).as(result.err()).isZero();
        return output();
    }

    private Audio output() {
        return AudioInput.read(folder.resolve("out.wav"), warning -> {});
    }

    private void json(String more) throws IOException {
        Files.writeString(folder.resolve("a.json"), "{\"sample_rate\": 8000, \"hop_seconds\": 0.005" + more + "}");
    }

    private Path array(String feature) {
        return folder.resolve("a." + feature + ".npy");
    }

    private float[] values(String feature) {
        try (NpyReader reader = NpyReader.open(array(feature))) {
            return reader.readFloats();
        }
    }

    private static float[] filled(int length, float value) {
        float[] values = new float[length];
        Arrays.fill(values, value);
        return values;
    }
}
