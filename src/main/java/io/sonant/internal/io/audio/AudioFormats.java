package io.sonant.internal.io.audio;

import io.sonant.internal.io.audio.flac.FlacDecoder;
import io.sonant.internal.io.audio.pcm.AiffHeader;
import io.sonant.internal.io.audio.pcm.AuHeader;
import io.sonant.internal.io.audio.pcm.Decoder;
import io.sonant.internal.io.audio.pcm.PcmDecoder;
import io.sonant.internal.io.audio.pcm.SphereHeader;
import io.sonant.internal.io.audio.pcm.WavHeader;
import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.io.files.Endings;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.files.InputFile;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Chooses a file's decoder by its content. WAV, FLAC, AIFF, AU and SPHERE are read here, because Java Sound opens no
 * RIFX, RF64 or SPHERE, and ffmpeg misreads some WAV files. The lossy formats go through ffmpeg.
 */
public final class AudioFormats {
    private AudioFormats() {}

    /**
     * Whether a file that was found in a folder is audio, by its content. Containers that often hold video count only
     * with an audio ending, though they can be read when named. False if the file cannot be read.
     */
    public static boolean isAudio(Path path) {
        try (InputFile file = InputFile.open(path)) {
            Container container = Container.at(file, Container.origin(file));
            return container != null
                    && (!container.isOftenVideo() || Endings.isAudio(String.valueOf(path.getFileName())));
        } catch (IOException e) {
            return false;
        }
    }

    static Decoder open(Path path, InputFile file) throws IOException {
        long origin = Container.origin(file);
        Container container = Container.at(file, origin);
        if (container == null) {
            throw new BadFileException(whyNotAudio(file.text(0, 64)));
        }
        return switch (container) {
            case WAV -> new PcmDecoder(file, WavHeader.read(file, origin));
            case AIFF -> new PcmDecoder(file, AiffHeader.read(file, origin));
            case AU -> new PcmDecoder(file, AuHeader.read(file, origin));
            case SPHERE -> new PcmDecoder(file, SphereHeader.read(file, origin));
            case FLAC -> new FlacDecoder(file, origin);
            default -> FfmpegDecoder.open(path, file, container);
        };
    }

    private static String whyNotAudio(String head) {
        if (head.startsWith("version https://git-lfs")) {
            return "not audio but a Git LFS pointer; fetch the content with: git lfs pull";
        }
        return "not audio in a known format (it starts with "
                + FileErrors.quote(
                        head.substring(0, Math.min(12, head.length())).replaceAll("[^ -~]", "?"))
                + "); give WAV, FLAC, AIFF, AU, SPHERE, MP3, Ogg or M4A";
    }
}
