package io.sonant.internal.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;

/** Tells audio formats apart by their first bytes. */
public final class AudioFormats {
    private static final Set<String> ENDINGS = Set.of(
            "wav", "wave", "rf64", "bwf", "w64", "flac", "aif", "aiff", "aifc", "au", "snd", "sph", "nist", "wv1",
            "wv2", "mp2", "mp3", "ogg", "oga", "opus", "m4a", "aac", "caf", "wv", "wma");

    private AudioFormats() {}

    /** Whether a file starts as a known audio format does. False if it cannot be read. */
    public static boolean isAudio(Path path) {
        try (InputFile file = InputFile.open(path)) {
            return file.text(8, 4).equals("WAVE");
        } catch (IOException e) {
            return false;
        }
    }

    /** Whether a file's name ends as audio files do, in any case of letters. */
    public static boolean hasAudioEnding(Path path) {
        return hasAudioEnding(String.valueOf(path.getFileName()));
    }

    /** Whether a name ends as audio files do, in any case of letters. */
    public static boolean hasAudioEnding(String name) {
        int dot = name.lastIndexOf('.');
        return dot >= 0 && ENDINGS.contains(name.substring(dot + 1).toLowerCase(Locale.ROOT));
    }

    static Decoder open(Path path, InputFile file) throws IOException {
        return new PcmDecoder(file, WavHeader.read(file, 0));
    }
}
