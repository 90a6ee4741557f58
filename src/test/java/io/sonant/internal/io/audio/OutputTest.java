package io.sonant.internal.io.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sonant.data.Audio;
import io.sonant.data.SampleFormat;
import io.sonant.data.SonantException;
import io.sonant.internal.cli.Main;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.io.audio.pcm.PcmSound;
import io.sonant.internal.io.audio.pcm.WavEncoder;
import io.sonant.internal.io.files.AtomicFiles;
import io.sonant.internal.io.files.InputFile;
import io.sonant.internal.io.npy.NpyWriter;
import io.sonant.testing.ChildJvm;
import io.sonant.testing.Commands;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class OutputTest {
    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(SampleFormat.class)
    void soxReadsWhatIsWritten(SampleFormat format) {
        Audio audio = Fixtures.sound(3, 101, 22_050);
        WavOutput.write(folder.resolve("new/out.wav"), audio, format, warnings::add);
        Fixtures.run("sox", folder.resolve("new/out.wav"), folder.resolve("out.au"));
        Fixtures.assertSame(Fixtures.readClean(folder.resolve("out.au")), audio);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 8000, PCM_16", "2, 4099, 44100, PCM_16", "8, 5000, 96001, PCM_24", "1, 600000, 192000, PCM_24"})
    void theReferenceDecoderReadsOurFlac(int channels, int length, int rate, SampleFormat format) throws IOException {
        Audio audio = Fixtures.sound(channels, length, rate);
        assertFlacHolds(audio, format);
        assertThat(Files.size(folder.resolve("out.FLAC")))
                .isLessThan(100 + 3L * channels * length * format.bits() / 32);
    }

    @Test
    void flacHoldsSilenceFullScaleNoiseAndALoneClick() {
        float[] samples = new float[4 * 4096];
        Random random = new Random(1);
        for (int i = 4096; i < 2 * 4096; i++) {
            samples[i] = random.nextBoolean() ? -1 : 32_767 / 32_768f;
            samples[i + 4096] = i < 4096 + 256 ? samples[i] : 0;
        }
        samples[3 * 4096 + 77] = -1;
        assertFlacHolds(Audio.of(samples, 16_000), SampleFormat.PCM_16);
        assertFlacHolds(Audio.of(samples, 16_000), SampleFormat.PCM_24);
    }

    @ParameterizedTest
    @CsvSource({
        "mp3, mp3, 22050",
        "ogg, vorbis, 22050",
        "opus, opus, 48000",
        "aiff, pcm_s16be, 22050",
        "m4a, aac, 22050"
    })
    void ffmpegWritesWhatTheEndingNames(String ending, String codec, int rate) {
        Fixtures.run("ffmpeg", "-version");
        Path path = folder.resolve("out." + ending);
        WavOutput.write(path, Fixtures.sound(2, 11_025, 22_050), SampleFormat.PCM_16, warnings::add);
        assertThat(Fixtures.run("ffprobe", "-show_entries", "stream=codec_name", path))
                .asString()
                .contains("codec_name=" + codec);
        Audio back = Fixtures.readClean(path);
        assertThat(List.of(back.rate(), back.channels())).containsExactly(rate, 2);
        // ffmpeg's own reader misjudges the end of a Vorbis stream of one page.
        assertThat(back.length()).isCloseTo(rate / 2, within(ending.equals("ogg") ? 512 : 0));
        assertThat(warnings).hasSize(rate == 22_050 ? 0 : 1);
    }

    @ParameterizedTest
    @CsvSource({"a.flac, 1, FLOAT, no float", "a.flac, 9, PCM_16, 9 channels", "a.sph, 1, PCM_16, .sph is not written"})
    void refusesWhatAFormatCannotHold(String name, int channels, SampleFormat format, String cause) {
        assertThatThrownBy(() ->
                        WavOutput.write(folder.resolve(name), Fixtures.sound(channels, 9, 8000), format, warnings::add))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll(name, cause);
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource({"wav, wav, 5.1(side)", "wav, flac, 2.1", "flac, wav, 2.1", "flac, wav, quad", "wav, w64, 4.0"})
    void aShiftKeepsTheSpeakersOfItsChannels(String from, String to, String layout) {
        Path input = folder.resolve("in." + from);
        Path output = folder.resolve("out." + to);
        Fixtures.run("ffmpeg", "-f", "lavfi", "-i", "sine=200:r=16000:d=0.2,aformat=channel_layouts=" + layout, input);

        assertThat(Commands.run("shift", input, "-o", output, "--keep-channels", "--pitch=1.1")
                        .status())
                .isZero();
        assertThat(Fixtures.run("ffprobe", "-show_entries", "stream=channel_layout", output))
                .asString()
                .contains("channel_layout=" + layout + "\n");
    }

    @Test
    void anM4aOfAnotherWriterHasItsOwnLength() {
        Path path = folder.resolve("in.m4a");
        Fixtures.run("ffmpeg", "-f", "lavfi", "-i", "sine=200:r=44100,atrim=end_sample=12345", path);

        assertThat(Fixtures.readClean(path).length()).isEqualTo(12_345);
    }

    @Test
    void aDashIsStandardInputAndOutputAndMp3NeedsFfmpeg() throws IOException {
        Path in = folder.resolve("in.flac");
        WavOutput.write(in, Fixtures.sound(1, 2000, 8000), SampleFormat.PCM_16, warnings::add);
        File out = folder.resolve("out").toFile();
        File log = folder.resolve("log").toFile();
        for (String output : List.of("a.mp3", "-")) {
            ProcessBuilder shift = new ProcessBuilder(ChildJvm.command(
                    ChildJvm.SHORT_RUN, Main.class, "shift", "-", "-o", output, "--time", "2", "--backend", "cpu"));
            shift.environment().put("PATH", folder.toString());
            shift.directory(folder.toFile())
                    .redirectInput(in.toFile())
                    .redirectOutput(out)
                    .redirectError(log);
            assertThat(shift.start().onExit().join().exitValue()).isEqualTo(output.equals("-") ? 0 : 2);
            assertThat(Files.readString(log.toPath()).contains("writing MP3 needs ffmpeg"))
                    .isEqualTo(!output.equals("-"));
        }
        assertThat(Fixtures.readClean(out.toPath()).length()).isEqualTo(4000);
        assertThat(folder.toFile().list()).containsOnly("in.flac", "out", "log");
    }

    @ParameterizedTest
    @CsvSource({"0, 44", "1000, 2044"})
    void theHeaderLeavesWithTheFirstSamplesAsSoxNeedsOnAPipe(int samples, int bytes) {
        List<Integer> writes = new ArrayList<>();
        PcmSound sound = new PcmSound(List.of(Signal.of(new float[samples], 8000)), 1, SampleFormat.PCM_16, 0);
        WavEncoder.write(sound, block -> writes.add(block.remaining()));
        assertThat(writes).containsExactly(bytes, 0);
    }

    private void assertFlacHolds(Audio audio, SampleFormat format) {
        Path flac = folder.resolve("out.FLAC");
        WavOutput.write(flac, audio, format, warnings::add);
        Fixtures.assertSame(Fixtures.readClean(flac), audio);
        // It checks the MD5 too.
        Fixtures.run("flac", "-d", "-f", "--warnings-as-errors", "-o", folder.resolve("back.wav"), flac);
        Fixtures.assertSame(Fixtures.readClean(folder.resolve("back.wav")), audio);
    }

    @Test
    void loudSoundIsTurnedDownAsAWhole() {
        Path path = folder.resolve("loud.wav");
        WavOutput.write(path, Audio.of(new float[][] {{-2, 1}, {0.5f, 0}}, 8000), SampleFormat.PCM_24, warnings::add);
        assertThat(Fixtures.readClean(path).channel(0)).containsExactly(new float[] {-0.99f, 0.495f}, within(1e-6f));
        assertThat(Fixtures.readClean(path).channel(1)[0]).isCloseTo(0.2475f, within(1e-6f));
        assertThat(warnings).singleElement().asString().contains("loud.wav", "6.1 dB");
    }

    @Test
    void pastFourGigabytesTheHeaderIsRf64() throws IOException {
        Path path = folder.resolve("sparse.wav");
        long frames = 1_200_000_000;
        ByteBuffer header = WavEncoder.header(48_000, 2, frames, SampleFormat.PCM_16, 0);
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
            file.write(header.array(), 0, header.limit());
            file.setLength(header.limit() + 4 * frames + 400);
        }
        try (InputFile file = InputFile.open(path)) {
            assertThat(AudioFormats.open(path, file).header().samples()).isEqualTo(frames);
        }
        assertThat(Fixtures.run("ffprobe", "-show_entries", "stream=duration_ts", path))
                .asString()
                .contains("=" + frames);
    }

    @Test
    void anUnfinishedWriteLeavesTheOldFileAndNothingElse() throws IOException {
        Path path = folder.resolve("out");
        AtomicFiles.writeString(path, "old");
        try (NpyWriter writer = NpyWriter.create(path, 2, 2)) {
            writer.append(new float[3], 0, 3);
            assertThatThrownBy(writer::commit).hasMessageContaining("1 values are still missing");
            assertThat(folder).isDirectoryContaining(AtomicFiles::isTemporary);
        }
        assertThatThrownBy(() -> WavOutput.write(
                        path, Signal.of(new float[] {Float.NaN}, 8000), SampleFormat.FLOAT, warnings::add))
                .isInstanceOf(SonantException.class);
        assertThat(Files.readString(path)).isEqualTo("old");
        assertThat(folder.toFile().list()).containsExactly("out");
    }

    @Test
    void aProcessThatCannotWaitForItsThreadsLeavesNoTemporaryFile() {
        AtomicFiles.writeString(folder.resolve("finished"), "kept");
        try (NpyWriter unused = NpyWriter.create(folder.resolve("begun"), 2)) {
            AtomicFiles.abandonAll();
            assertThat(folder.toFile().list()).containsExactly("finished");
        }
    }

    @Test
    @Tag("posix")
    void writesThroughALinkAndNamesWhatIsInTheWay() throws IOException {
        Path real = Files.writeString(folder.resolve("real"), "old");
        AtomicFiles.writeString(Files.createSymbolicLink(folder.resolve("link"), real), "new");
        assertThat(real).hasContent("new");
        assertThatThrownBy(() -> AtomicFiles.writeString(folder, "")).hasMessageContaining("is a folder");
        assertThatThrownBy(() -> AtomicFiles.writeString(real.resolve("below"), ""))
                .isInstanceOf(SonantException.class)
                .hasMessageContaining("below: cannot be written");
    }
}
