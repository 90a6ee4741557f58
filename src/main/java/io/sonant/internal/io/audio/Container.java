package io.sonant.internal.io.audio;

import io.sonant.internal.io.files.InputFile;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The kinds of audio file, and the first bytes that tell them apart. */
enum Container {
    WAV("WAV", ""),
    FLAC("FLAC", ""),
    AIFF("AIFF", ""),
    AU("AU", ""),
    SPHERE("SPHERE", ""),
    MP3("MP3", "mp3"),
    AAC("AAC", "aac"),
    OGG("Ogg", "ogg"),
    M4A("M4A", "mov"),
    MP4("MP4", "mov"),
    MATROSKA("Matroska or WebM", "matroska"),
    ASF("Windows Media", "asf"),
    CAF("CAF", "caf"),
    WAVE64("Wave64", "w64"),
    WAVPACK("WavPack", "wv");

    private static final int ID3_HEADER_BYTES = 10;

    /** In kbit/s, fifteen each: MPEG-1 layer 3, MPEG-1 layer 2, and MPEG-2. */
    private static final int[] MPEG_BIT_RATES = {
        0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320,
        0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384,
        0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160
    };

    private static final int[] MPEG_RATES = {44_100, 48_000, 32_000};

    private final String title;
    private final String demuxer;

    Container(String title, String demuxer) {
        this.title = title;
        this.demuxer = demuxer;
    }

    /** The name that users know. */
    String title() {
        return title;
    }

    /** The name of ffmpeg's reader, for the kinds that need it. */
    String demuxer() {
        return demuxer;
    }

    /** Whether such files often hold pictures. */
    boolean isOftenVideo() {
        return this == MP4 || this == MATROSKA || this == ASF;
    }

    /** The position after the ID3 tags, if any, that taggers put in front of any format. */
    static long origin(InputFile file) throws IOException {
        long position = 0;
        String tag = file.text(0, ID3_HEADER_BYTES);
        while (tag.length() == ID3_HEADER_BYTES && tag.startsWith("ID3") && tag.charAt(3) <= 4) {
            int size = 0;
            for (int i = 6; i < ID3_HEADER_BYTES; i++) {
                size = size << 7 | (tag.charAt(i) & 0x7F);
            }
            boolean hasFooter = (tag.charAt(5) & 0x10) != 0;
            position += size + (hasFooter ? 2L : 1L) * ID3_HEADER_BYTES;
            String padding = file.text(position, 1 << 12);
            for (int i = 0; i < padding.length() && padding.charAt(i) == 0; i++) {
                position++;
            }
            tag = file.text(position, ID3_HEADER_BYTES);
        }
        return position;
    }

    /** The kind of file that starts at {@code origin}, or null if it is not audio. */
    static @Nullable Container at(InputFile file, long origin) throws IOException {
        String head = file.text(origin, 12);
        String form = head.length() == 12 ? head.substring(8) : "";
        return switch (head.substring(0, Math.min(4, head.length()))) {
            case "RIFF", "RIFX", "RF64", "BW64" -> form.equals("WAVE") || form.isEmpty() ? WAV : null;
            case "FORM" -> form.equals("AIFF") || form.equals("AIFC") ? AIFF : null;
            case "fLaC" -> FLAC;
            case ".snd", "dns." -> AU;
            case "NIST" -> head.startsWith("NIST_1A") ? SPHERE : null;
            case "OggS" -> OGG;
            case "caff" -> head.startsWith("caff\0") ? CAF : null;
            case "riff" -> head.startsWith("riff.\u0091") ? WAVE64 : null;
            case "wvpk" -> WAVPACK;
            case "\u001AE\u00DF\u00A3" -> MATROSKA;
            case "0&\u00B2u" -> ASF;
            default -> head.startsWith("ftyp", 4) ? (form.matches("M4[AB] ") ? M4A : MP4) : mpeg(file, origin, head);
        };
    }

    /** MPEG audio has only 11 bits of magic, so a second frame must follow the first, or a tag precede it. */
    private static @Nullable Container mpeg(InputFile file, long origin, String head) throws IOException {
        int length = mpegFrameBytes(head);
        if (length > 0 && (origin > 0 || mpegFrameBytes(file.text(origin + length, 6)) > 0)) {
            return (head.charAt(1) & 6) == 0 ? AAC : MP3;
        }
        return origin > 0 ? MP3 : null;
    }

    private static int mpegFrameBytes(String head) {
        if (head.length() < 6 || head.charAt(0) != 0xFF || head.charAt(1) < 0xE0) {
            return 0;
        }
        int version = (head.charAt(1) >> 3) & 3;
        int layer = 4 - ((head.charAt(1) >> 1) & 3);
        if (layer == 4) {
            return version < 2 ? 0 : (head.charAt(3) & 3) << 11 | head.charAt(4) << 3 | head.charAt(5) >> 5;
        }
        int bitRateCode = head.charAt(2) >> 4;
        int rateCode = (head.charAt(2) >> 2) & 3;
        if (version == 1 || layer == 1 || bitRateCode == 0 || bitRateCode == 15 || rateCode == 3) {
            return 0;
        }
        int halvings = version == 3 ? 0 : version == 2 ? 1 : 2;
        int bitRate = 1000 * MPEG_BIT_RATES[15 * (halvings > 0 ? 2 : 3 - layer) + bitRateCode];
        int samples = halvings > 0 && layer == 3 ? 576 : 1152;
        return samples / Byte.SIZE * bitRate / (MPEG_RATES[rateCode] >> halvings) + ((head.charAt(2) >> 1) & 1);
    }
}
