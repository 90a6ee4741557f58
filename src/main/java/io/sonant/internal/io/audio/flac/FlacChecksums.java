package io.sonant.internal.io.audio.flac;

/** The two checksums of a FLAC frame: x^8 + x^2 + x + 1 over its header, and x^16 + x^15 + x^2 + 1 over all of it. */
final class FlacChecksums {
    /** Entry 256 * n + b is the CRC-16 of byte b and n zeros, so that four bytes take four independent look-ups. */
    private static final char[] TABLE = table();

    private FlacChecksums() {}

    static int crc8(byte[] bytes, int from, int to) {
        int crc = 0;
        for (int i = from; i < to; i++) {
            crc ^= bytes[i] & 0xFF;
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                crc = (crc << 1) ^ ((crc >> 7) * 0x107);
            }
        }
        return crc;
    }

    static int crc16(byte[] bytes, int from, int to) {
        int crc = 0;
        int i = from;
        for (; i + 4 <= to; i += 4) {
            int late = TABLE[256 + (bytes[i + 2] & 0xFF)] ^ TABLE[bytes[i + 3] & 0xFF];
            crc = late ^ TABLE[768 + (((crc >> 8) ^ bytes[i]) & 0xFF)] ^ TABLE[512 + ((crc ^ bytes[i + 1]) & 0xFF)];
        }
        for (; i < to; i++) {
            crc = ((crc << 8) & 0xFFFF) ^ TABLE[((crc >> 8) ^ bytes[i]) & 0xFF];
        }
        return crc;
    }

    private static char[] table() {
        char[] table = new char[4 * 256];
        for (int i = 0; i < table.length; i++) {
            int crc = i < 256 ? i << 8 : table[i - 256];
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                crc = (crc << 1) ^ ((crc >> 15) * 0x18005);
            }
            table[i] = (char) crc;
        }
        return table;
    }
}
