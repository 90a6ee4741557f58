package io.sonant.internal.io.audio;

import io.sonant.data.SampleFormat;
import io.sonant.internal.io.audio.pcm.PcmSound;
import io.sonant.internal.io.files.LocalCopy;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A format that ffmpeg writes.
 *
 * @param title the name that users know
 * @param muxer the name of ffmpeg's writer
 * @param codec ffmpeg's codec and its options, or {@code be} or {@code le} for uncompressed samples in that byte order
 * @param rates those that the format can hold, the highest last; empty for any
 */
record FfmpegEncoder(String title, String muxer, String codec, int maxChannels, List<Integer> rates) {
    private static final List<Integer> MP3_RATES =
            List.of(8000, 11_025, 12_000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000);
    private static final FfmpegEncoder VORBIS = new FfmpegEncoder("Ogg", "ogg", "libvorbis -q:a 6", 8, List.of());
    private static final FfmpegEncoder AIFF = new FfmpegEncoder("AIFF", "aiff", "be", 64, List.of());
    private static final FfmpegEncoder AU = new FfmpegEncoder("AU", "au", "be", 64, List.of());
    private static final Map<String, FfmpegEncoder> BY_ENDING = Map.ofEntries(
            Map.entry("mp3", new FfmpegEncoder("MP3", "mp3", "libmp3lame -q:a 2", 2, MP3_RATES)),
            Map.entry("opus", new FfmpegEncoder("Opus", "opus", "libopus", 8, List.of(48_000))),
            Map.entry("m4a", new FfmpegEncoder("M4A", "ipod", "aac", 8, MP3_RATES)),
            Map.entry("caf", new FfmpegEncoder("CAF", "caf", "le", 64, List.of())),
            Map.entry("w64", new FfmpegEncoder("Wave64", "w64", "le", 64, List.of())),
            Map.entry("ogg", VORBIS),
            Map.entry("oga", VORBIS),
            Map.entry("aif", AIFF),
            Map.entry("aiff", AIFF),
            Map.entry("au", AU),
            Map.entry("snd", AU));

    private static final int BLOCK_BYTES = 1 << 16;

    /** The format of an ending in lower case, if ffmpeg writes it. */
    static @Nullable FfmpegEncoder of(String ending) {
        return BY_ENDING.get(ending);
    }

    boolean isLossy() {
        return !codec.matches("[bl]e");
    }

    /** The rate that sound of this rate is stored at. */
    int storedRate(int rate) {
        return rates.isEmpty()
                ? rate
                : rates.stream().filter(held -> held >= rate).findFirst().orElse(rates.get(rates.size() - 1));
    }

    /** Encodes into a temporary file, because ffmpeg goes back to note the exact length, and then hands that on. */
    void write(PcmSound sound, Consumer<ByteBuffer> sink) throws IOException {
        String samples = (sound.format() == SampleFormat.FLOAT ? "f" : "s")
                + sound.format().bits();
        try (LocalCopy encoded = LocalCopy.of(InputStream.nullInputStream())) {
            List<String> arguments = new ArrayList<>(List.of("-y", "-f", samples + "le", "-ar", "" + sound.rate()));
            if (Integer.bitCount(sound.speakers()) == sound.channels().size()) {
                arguments.addAll(List.of("-channel_layout", "0x" + Integer.toHexString(sound.speakers())));
            }
            arguments.addAll(List.of("-ac", "" + sound.channels().size(), "-i", "pipe:0", "-c:a"));
            arguments.addAll(List.of((isLossy() ? codec : "pcm_" + samples + codec).split(" ")));
            arguments.addAll(List.of("-ar", "" + storedRate(sound.rate()), "-fflags", "+bitexact"));
            if (muxer.equals("ipod")) {
                arguments.addAll(
                        List.of("-movie_timescale", "" + storedRate(sound.rate()))); // The length, to the sample.
            }
            arguments.addAll(List.of("-f", muxer, "file:" + encoded.path()));
            try (FfmpegProcess ffmpeg = FfmpegProcess.start(arguments)) {
                boolean fed = feed(sound, ffmpeg.input());
                String complaint = ffmpeg.finish();
                if (!fed || !complaint.isEmpty()) {
                    throw new IOException("ffmpeg did not encode " + title + " (" + complaint + ")");
                }
            }
            try (InputStream in = Files.newInputStream(encoded.path())) {
                for (byte[] block = in.readNBytes(BLOCK_BYTES); block.length > 0; block = in.readNBytes(BLOCK_BYTES)) {
                    sink.accept(ByteBuffer.wrap(block));
                }
            }
        }
    }

    /** False if ffmpeg stopped reading; its log says why. */
    private static boolean feed(PcmSound sound, OutputStream input) {
        try (WritableByteChannel pipe = Channels.newChannel(input)) {
            sound.interleave(bytes -> {
                try {
                    pipe.write(bytes);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
            return true;
        } catch (IOException | UncheckedIOException e) {
            return false;
        }
    }
}
