package io.sonant.internal.io.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sonant.data.Audio;
import io.sonant.data.SampleFormat;
import io.sonant.data.SonantException;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.io.files.AtomicFiles;
import io.sonant.internal.io.files.InputFile;
import io.sonant.internal.io.npy.NpyWriter;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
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
        ByteBuffer header = WavOutput.header(48_000, 2, frames, SampleFormat.PCM_16);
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
