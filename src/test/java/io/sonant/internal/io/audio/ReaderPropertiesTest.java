package io.sonant.internal.io.audio;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.sonant.data.Audio;
import io.sonant.data.FrameGrid;
import io.sonant.data.SampleFormat;
import io.sonant.data.SonantException;
import io.sonant.internal.io.audio.Fixtures.Scratch;
import io.sonant.internal.io.f0.F0Files;
import io.sonant.internal.io.npy.NpyWriter;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class ReaderPropertiesTest {
    private static final Audio SOUND = Fixtures.sound(2, 10_000, 16_000);
    private static final FrameGrid GRID = FrameGrid.ofMilliseconds(16_000, 240, 5);
    private static final Map<Format, byte[]> ENCODED = new EnumMap<>(Format.class);

    /** A signal's share of the heap, and room for the classes that a first call loads. */
    private static final long MOST_ALLOCATED_BYTES = 24 << 20;

    enum Format {
        WAV,
        FLAC,
        AIFF,
        AIFC,
        AU,
        SPH
    }

    @Property(tries = 60, seed = "1")
    void wavComesBackAsItWasWritten(
            @ForAll SampleFormat format,
            @ForAll @IntRange(min = 1, max = 9) int channels,
            @ForAll @IntRange(min = 1, max = 20_000) int length,
            @ForAll @IntRange(min = 8000, max = 192_000) int rate)
            throws IOException {
        Audio audio = Fixtures.sound(channels, length, rate);
        try (Scratch file = Scratch.of(new byte[0])) {
            WavOutput.write(file.path(), audio, format, warning -> {});
            Fixtures.assertSame(Fixtures.readClean(file.path()), audio);
        }
    }

    @Property(tries = 300, seed = "2")
    @Tag("posix")
    void aFileCutAnywhereGivesItsStartAndAWarning(@ForAll Format format, @ForAll @IntRange(max = 50_000) int cut)
            throws IOException {
        byte[] whole = encoded(format);
        int kept = cut % (whole.length - 1);
        List<String> warnings = new ArrayList<>();
        try (Scratch file = Scratch.of(Arrays.copyOf(whole, kept))) {
            Audio audio = AudioInput.read(file.path(), warnings::add);
            assertThat(Arrays.mismatch(audio.channel(1), SOUND.channel(1))).isEqualTo(audio.length());
            assertThat(warnings).singleElement().asString().contains("truncated");
        } catch (SonantException e) {
            assertThat(kept).as(e.getMessage()).isLessThan(format == Format.FLAC ? whole.length / 2 : 1028);
        }
    }

    @Property(tries = 600, seed = "3")
    @Tag("posix")
    void aDamagedAudioHeaderNeverCrashesOrAllocatesMuch(@ForAll Format format, @ForAll long seed) throws IOException {
        survives(damage(encoded(format), format == Format.SPH ? 170 : 100, seed), AudioInput::mono);
    }

    @Property(tries = 300, seed = "4")
    @Tag("posix")
    void aChangedBitInAFlacFrameIsNeverMisread(@ForAll long seed) throws IOException {
        byte[] bytes = encoded(Format.FLAC).clone();
        Random random = new Random(seed);
        bytes[200 + random.nextInt(bytes.length - 200)] ^= (byte) (1 << random.nextInt(8));
        List<String> warnings = new ArrayList<>();
        try (Scratch file = Scratch.of(bytes)) {
            Audio audio = AudioInput.read(file.path(), warnings::add);
            assertThat(Arrays.mismatch(audio.channel(0), SOUND.channel(0))).isEqualTo(audio.length());
            assertThat(warnings).hasSize(1);
        } catch (SonantException e) {
            assertThat(e).hasMessageContaining("again");
        }
    }

    @Property(tries = 300, seed = "5")
    void aDamagedNpyHeaderNeverCrashesOrAllocatesMuch(@ForAll long seed) throws IOException {
        try (Scratch file = Scratch.of(new byte[0])) {
            NpyWriter.write(file.path(), new float[] {0, 100, 1, 200, 2, 300}, 3, 2);
            survives(
                    damage(Files.readAllBytes(file.path()), 72, seed), path -> F0Files.read(path, GRID, warning -> {}));
        }
    }

    @Property(tries = 1000, seed = "6")
    void anyTextIsReadOrRefusedInOneLine(@ForAll @Size(max = 30) List<@IntRange(max = 19) Integer> picks)
            throws IOException {
        String[] pieces = {
            "0",
            "1",
            "\n",
            "\n",
            ",",
            ";",
            "\t",
            " ",
            ".",
            "-",
            "e999",
            "\"",
            "#",
            "time",
            "f0",
            "NaN",
            "\r",
            "120",
            "ooTextFile\nPitchTier\n",
            "\n0.005"
        };
        StringBuilder text = new StringBuilder();
        picks.forEach(pick -> text.append(pieces[pick]));
        survives(text.toString().getBytes(StandardCharsets.UTF_8), path -> F0Files.read(path, GRID, warning -> {}));
    }

    private static byte[] damage(byte[] original, int reach, long seed) {
        Random random = new Random(seed);
        byte[] bytes = original.clone();
        for (int n = random.nextInt(3); n >= 0; n--) {
            int at = random.nextInt(reach);
            int[] values = {0, 0x7F, 0xFF, '9', random.nextInt(256)};
            Arrays.fill(bytes, at, at + 1 + random.nextInt(4), (byte) values[random.nextInt(values.length)]);
        }
        return bytes;
    }

    private static void survives(byte[] content, Consumer<Path> reader) throws IOException {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (Scratch file = Scratch.of(content)) {
            long before = threads.getCurrentThreadAllocatedBytes();
            try {
                reader.accept(file.path());
            } catch (SonantException e) {
                assertThat(e.getMessage()).startsWith(file.path() + ": ").doesNotContain("\n");
            }
            assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(MOST_ALLOCATED_BYTES);
        }
    }

    private static synchronized byte[] encoded(Format format) throws IOException {
        if (!ENCODED.containsKey(format)) {
            try (Scratch wav = Scratch.of(new byte[0]);
                    Scratch converted = Scratch.of(new byte[0])) {
                WavOutput.write(wav.path(), SOUND, SampleFormat.PCM_16, warning -> {});
                Fixtures.run("sox", "-t", "wav", wav.path(), "-t", format, converted.path());
                ENCODED.put(format, Files.readAllBytes(converted.path()));
            }
        }
        return ENCODED.get(format);
    }
}
