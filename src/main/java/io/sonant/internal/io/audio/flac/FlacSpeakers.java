package io.sonant.internal.io.audio.flac;

import io.sonant.internal.io.files.InputFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a FLAC file's channels are played: by their number (RFC 9639, 9.1.3), unless a comment says otherwise. */
final class FlacSpeakers {
    private static final int[] BY_COUNT = {0, 0x4, 0x3, 0x7, 0x33, 0x37, 0x3F, 0x70F, 0x63F};
    private static final String FIELD = "WAVEFORMATEXTENSIBLE_CHANNEL_MASK=0x";
    private static final Pattern STATED = Pattern.compile(FIELD + "(\\p{XDigit}{1,7})", Pattern.CASE_INSENSITIVE);
    private static final int COMMENT_BLOCK = 4;
    private static final int SEARCHED_BYTES = 1 << 14;

    private FlacSpeakers() {}

    /** WAV's channel mask, for the file whose first block of metadata is at {@code position}. */
    static int read(InputFile file, long position, int channels) throws IOException {
        for (int header = 0; header >= 0 && channels > 2; position += Integer.BYTES + (header & 0xFF_FFFF)) {
            header = file.header(position, Integer.BYTES, ByteOrder.BIG_ENDIAN).getInt();
            if ((header >> 24 & 0x7F) == COMMENT_BLOCK) {
                Matcher stated = STATED.matcher(
                        file.text(position, Integer.BYTES + Math.min(SEARCHED_BYTES, header & 0xFF_FFFF)));
                if (stated.find()) {
                    return Integer.parseInt(stated.group(1), 16);
                }
            }
        }
        return channels > 2 ? BY_COUNT[channels] : 0;
    }

    /** The last block of metadata, or nothing if the number of channels says it all. */
    static ByteBuffer block(int speakers, int channels) {
        if (speakers == 0 || speakers == BY_COUNT[channels]) {
            return ByteBuffer.allocate(0);
        }
        byte[] comment = (FIELD + Integer.toHexString(speakers)).getBytes(StandardCharsets.US_ASCII);
        int size = 3 * Integer.BYTES + comment.length;
        return ByteBuffer.allocate(Integer.BYTES + size)
                .putInt((0x80 | COMMENT_BLOCK) << 24 | size)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(0) // No vendor, and one comment.
                .putInt(1)
                .putInt(comment.length)
                .put(comment)
                .flip();
    }
}
