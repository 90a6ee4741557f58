package io.sonant.internal.io.audio;

import static io.sonant.internal.io.audio.Fixtures.assertSame;
import static io.sonant.internal.io.audio.Fixtures.readClean;
import static io.sonant.internal.io.audio.Fixtures.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sonant.data.Audio;
import io.sonant.data.SampleFormat;
import io.sonant.data.SonantException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AudioInputTest {
    private static final Audio SOUND = Fixtures.sound(2, 32_000, 16_000);

    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    private Path wav;

    @BeforeEach
    void writeSound() {
        wav = folder.resolve("sound.wav");
        WavOutput.write(wav, SOUND, SampleFormat.PCM_16, warnings::add);
    }

    @Test
    void mixesChoosesAndResamples() {
        assertThat(AudioInput.mono(wav).read(0, SOUND.length())).isEqualTo(SOUND.mono());
        try (LoadedAudio right = AudioInput.load(wav, 1, null, warnings::add);
                LoadedAudio low = AudioInput.load(wav, null, 8000, warnings::add)) {
            assertThat(right.signal().read(0, SOUND.length())).isEqualTo(SOUND.channel(1));
            assertThat(low.signal().length()).isEqualTo(16_000);
            assertThat(List.of(low.signal().rate(), low.sourceRate(), low.sourceChannels()))
                    .containsExactly(8000, 16_000, 2);
        }
        assertThatThrownBy(() -> AudioInput.load(wav, "remote.wav", 2, null, warnings::add))
                .hasMessageStartingWith("remote.wav: there is no channel 2");
    }

    @ParameterizedTest
    @CsvSource({"-0.98, 0, 40 dB quieter", "-1, 0.25, silent", "0, 0, ''", "-0.2, 0, ''", "1, 0, ''"})
    void warnsOfChannelsThatCancel(float gain, float offset, String loss) {
        float[][] channels = {SOUND.channel(0), SOUND.channel(0)};
        for (int i = 0; i < SOUND.length(); i++) {
            channels[1][i] = gain * channels[0][i] + offset;
        }
        Audio audio = Audio.of(channels, SOUND.rate());
        WavOutput.write(wav, audio, SampleFormat.FLOAT, warnings::add);
        AudioInput.load(wav, 1, null, warnings::add).close();
        assertThat(warnings).isEmpty();
        AudioInput.load(wav, null, null, warnings::add).close();
        ChannelMix.mono(audio, warnings::add);
        assertThat(warnings)
                .hasSize(loss.isEmpty() ? 0 : 2)
                .allMatch(line -> line.contains(loss) && line.contains("`channel`"));
    }

    @Test
    void readsExtensibleWavWith24BitsInFourBytes() throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(84).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put(ascii("RIFF")).putInt(76).put(ascii("WAVEfmt ")).putInt(40);
        bytes.putShort((short) 0xFFFE).putShort((short) 2).putInt(48_000).putInt(384_000);
        bytes.putShort((short) 8)
                .putShort((short) 32)
                .putShort((short) 22)
                .putShort((short) 24)
                .putInt(3);
        bytes.putLong(0x0010_0000_0000_0001L).putLong(0x719B_3800_AA00_0080L);
        bytes.put(ascii("data"))
                .putInt(16)
                .putInt(1 << 30)
                .putInt(-1 << 29)
                .putInt(1 << 8)
                .putInt(0);

        Audio audio = readClean(Files.write(folder.resolve("padded.wav"), bytes.array()));

        assertThat(audio.channel(0)).containsExactly(0.5f, 0x1p-23f);
        assertThat(audio.channel(1)).containsExactly(-0.25f, 0);
    }

    @Test
    void countsClippingBeforeMixing() {
        WavOutput.write(
                wav, Audio.of(new float[][] {{1, -1, 0.5f}, {0, 0, 0.999f}}, 8000), SampleFormat.PCM_16, warnings::add);
        try (LoadedAudio loaded = AudioInput.load(wav, null, null, warnings::add)) {
            assertThat(loaded.peak()).isEqualTo(1);
            assertThat(loaded.clippedSamples()).isEqualTo(2);
        }
    }

    /** With --ignore-length, sox does not know the length, and through a pipe it cannot fill it in later. */
    @ParameterizedTest
    @ValueSource(strings = {"wav", "aiff", "aifc", "au", "sph", "flac"})
    void readsSizesLeftUnsetByAPipe(String type) throws IOException {
        assertSame(readClean(save(run("sox", "--ignore-length", wav, "-t", type, "-"))), SOUND);
    }

    @ParameterizedTest
    @ValueSource(strings = {"wav", "aiff", "wav -rf64 always", "caf"})
    void readsWhatFfmpegWritesToAPipe(String format) throws IOException {
        List<Object> command = new ArrayList<>(List.of("ffmpeg", "-i", wav, "-f"));
        command.addAll(List.of((format + " -").split(" ")));
        assertSame(readClean(save(run(command.toArray()))), SOUND);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-0", "-8", "--lax -l 32 -b 20000", "-b 17 -l 2"})
    void readsFlacOfAnySettingBetweenTags(String options) throws IOException {
        List<Object> command = new ArrayList<>(List.of("flac", "-c", wav));
        command.addAll(List.of(options.split(" ")));
        byte[] flac = run(command.toArray());
        ByteBuffer tagged = ByteBuffer.allocate(140 + flac.length + 128);
        tagged.put(ascii("ID3\4\0\0\0\0\1\2")).position(140).put(flac).put(ascii("TAG"));
        assertSame(readClean(save(tagged.array())), SOUND);
    }

    @Test
    void reads32BitFlac() throws IOException {
        Path deep = folder.resolve("deep.wav");
        run("sox", wav, "-b", 32, deep, "gain", 7.7);
        assertSame(readClean(save(run("flac", "-c", deep))), readClean(deep));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3, 4})
    void readsChunksInAnyOrderWithOrWithoutPadding(int junk) throws IOException {
        byte[] plain = Files.readAllBytes(wav);
        ByteBuffer odd = ByteBuffer.allocate(plain.length + 8 + junk).order(ByteOrder.LITTLE_ENDIAN);
        odd.put(plain, 0, 12).put(ascii("JUNK")).putInt(Math.min(3, junk)).put(new byte[junk]);
        odd.put(plain, 36, plain.length - 36).put(plain, 12, 24);
        assertSame(readClean(save(odd.array())), SOUND);
    }

    @Test
    void reportsSizesThatDoNotFit() throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(wav)).order(ByteOrder.LITTLE_ENDIAN);
        assertSame(readClean(save(bytes.putInt(40, 0).array())), SOUND);
        Path boastful = save(bytes.putInt(40, 0xF000_0000).array());
        assertSame(AudioInput.read(boastful, warnings::add), SOUND);
        assertThat(AudioInput.read(save(bytes.putInt(40, 400).array()), warnings::add)
                        .length())
                .isEqualTo(100);
        assertThat(warnings).hasSize(2);
        assertThat(warnings.get(0)).contains("truncated", "32000 of the 1006632960");
        assertThat(warnings.get(1)).contains("127600 bytes follow");
    }

    @Test
    void namesTheFileAndTheCause() throws IOException {
        assertRefused(save(new byte[0]), "empty");
        assertRefused(save(ascii("<html>\nNot found")), "not audio");
        assertRefused(save("\uFEFFa transcript".getBytes(StandardCharsets.UTF_16LE)), "not audio");
        assertRefused(save(ascii("version https://git-lfs.github.com/spec/v1")), "git lfs pull");
        assertRefused(folder.resolve("missing.wav"), "no such file");
        assertRefused(folder, "folder");
        String shorten = "NIST_1A\n    128\nsample_coding -s26 pcm,embedded-shorten-v2.00\nend_head\n";
        assertRefused(save(ascii(shorten + " ".repeat(100))), "shorten");
        byte[] flac = run("flac", "-c", wav);
        flac[flac.length / 2] ^= 1;
        assertRefused(save(flac), "fails its checks");
        WavOutput.write(wav, SOUND, SampleFormat.FLOAT, warnings::add);
        ByteBuffer floats = ByteBuffer.wrap(Files.readAllBytes(wav)).order(ByteOrder.LITTLE_ENDIAN);
        assertRefused(save(floats.putFloat(floats.limit() - 4, Float.NaN).array()), "sample 31999 of channel 1 is NaN");
        assertRefused(
                save(floats.putFloat(floats.limit() - 8, Float.NEGATIVE_INFINITY)
                        .array()),
                "is infinite");
    }

    @ParameterizedTest
    @ValueSource(strings = {"mp3", "ogg", "opus", "m4a"})
    void readsLossyFormatsUnderAnyName(String ending) throws IOException {
        Path encoded = folder.resolve("sound." + ending);
        run("ffmpeg", "-i", wav, encoded);
        Path renamed = Files.move(encoded, folder.resolve("-i concat:a b%d.txt"));
        assertThat(AudioFormats.isAudio(renamed)).isTrue();
        try (LoadedAudio loaded = AudioInput.load(renamed, 0, 16_000, warnings::add)) {
            assertThat(loaded.signal().read(2000, 2000))
                    .containsExactly(Arrays.copyOfRange(SOUND.channel(0), 2000, 4000), within(0.06f));
        }
        assertThat(warnings).isEmpty();
        if (!ending.equals("m4a")) {
            byte[] whole = Files.readAllBytes(renamed);
            assertThat(AudioInput.read(save(Arrays.copyOf(whole, whole.length * 9 / 10)), warnings::add)
                            .seconds())
                    .isBetween(0.5, 2.0);
            assertThat(warnings).singleElement().asString().contains("truncated");
        }
    }

    @Test
    void saysWhatToDoWithoutFfmpeg() {
        assertThatThrownBy(() -> FfmpegProcess.decoding(folder.resolve("absent").toString(), wav, Container.MP3))
                .hasMessageContainingAll("MP3 needs ffmpeg", "install it");
    }

    private static void assertRefused(Path path, String cause) {
        assertThatThrownBy(() -> AudioInput.mono(path))
                .isInstanceOf(SonantException.class)
                .hasMessageStartingWith(path + ": ")
                .hasMessageContaining(cause)
                .hasMessageNotContaining("\n");
    }

    private Path save(byte[] content) throws IOException {
        return Files.write(folder.resolve("take.bin"), content);
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
