package io.sonant.internal.io.audio.flac;

import io.sonant.internal.dsp.Signal;
import io.sonant.internal.io.audio.pcm.PcmSound;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Encodes FLAC (RFC 9639) at 16 or 24 bits. Each channel of a frame takes the best of the five fixed predictors, which
 * are the differences of order 0 to 4, and Rice codes for what is left. It never seeks, so it can write to a pipe.
 */
public final class FlacEncoder {
    /** All that the format can hold. */
    public static final int MAX_CHANNELS = 8;

    private static final int BLOCK = 4096;
    private static final int MAX_ORDER = 4;
    private static final int MAX_PARTITION_ORDER = 4;

    private final PcmSound sound;
    private final int depth;
    private final ByteBuffer frame;
    private long pending;
    private int pendingBits;

    private FlacEncoder(PcmSound sound) {
        this.sound = sound;
        this.depth = sound.format().bits();
        this.frame = ByteBuffer.allocate(sound.channels().size() * (BLOCK + 16) * Integer.BYTES);
    }

    /** Hands the bytes of the file to {@code sink}, in order. */
    public static void write(PcmSound sound, Consumer<ByteBuffer> sink) {
        FlacEncoder encoder = new FlacEncoder(sound);
        sink.accept(encoder.streamHeader());
        for (long start = 0; start < sound.length(); start += BLOCK) {
            sink.accept(encoder.frame(start, (int) Math.min(BLOCK, sound.length() - start)));
        }
    }

    private ByteBuffer streamHeader() {
        MessageDigest md5;
        try {
            md5 = MessageDigest.getInstance("MD5");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
        sound.interleave(md5::update);
        ByteBuffer speakers =
                FlacSpeakers.block(sound.speakers(), sound.channels().size());
        frame.put("fLaC".getBytes(StandardCharsets.US_ASCII))
                .putInt(
                        speakers.hasRemaining()
                                ? 34
                                : 0x8000_0000 | 34); // The block has 34 bytes, and may be the last.
        frame.putShort((short) BLOCK).putShort((short) BLOCK).put(new byte[6]); // The frames' sizes are left unknown.
        put(sound.rate(), 20);
        put(sound.channels().size() - 1, 3);
        put(depth - 1, 5);
        put(sound.length() >> 36 == 0 ? sound.length() : 0, 36);
        return frame.put(md5.digest()).put(speakers).flip();
    }

    private ByteBuffer frame(long start, int count) {
        frame.clear();
        // Streaming decoders want the rate in each frame: in Hz, in tens of Hz, or else only in the stream's header.
        int rateCode = sound.rate() < 1 << 16 ? 13 : sound.rate() % 10 == 0 ? 14 : 0;
        put(FlacDecoder.SYNC << 1, 16);
        put(7, 4); // The block's size follows in 16 bits.
        put(rateCode, 4);
        put(sound.channels().size() - 1, 4);
        put(depth == 16 ? 8 : 12, 4);
        putNumber(start / BLOCK);
        put(count - 1, 16);
        put(rateCode == 13 ? sound.rate() : sound.rate() / 10, rateCode == 0 ? 0 : 16);
        put(FlacChecksums.crc8(frame.array(), 0, frame.position()), 8);
        for (Signal channel : sound.channels()) {
            float[] block = channel.read(start, count);
            int[] samples = new int[count];
            Arrays.setAll(samples, i -> sound.round(block[i]));
            putSubframe(samples);
        }
        put(0, -pendingBits & 7);
        put(FlacChecksums.crc16(frame.array(), 0, frame.position()), 16);
        return frame.flip();
    }

    /** A number coded as UTF-8 codes characters. */
    private void putNumber(long number) {
        int more = number < 0x80 ? 0 : (Long.SIZE - Long.numberOfLeadingZeros(number) - 2) / 5;
        put((more == 0 ? 0 : 0xFF80 >> more) | (number >> (6 * more)), 8);
        for (int i = more - 1; i >= 0; i--) {
            put(0x80 | ((number >> (6 * i)) & 0x3F), 8);
        }
    }

    private void putSubframe(int[] samples) {
        int count = samples.length;
        int[] residual = samples;
        int order = 0;
        while (order < Math.min(MAX_ORDER, count - 1)) {
            int[] next = differences(residual, order + 1);
            if (foldedSum(next, order + 1, count) >= foldedSum(residual, order + 1, count)) {
                break;
            }
            residual = next;
            order++;
        }
        if (order <= 1 && Arrays.stream(samples).allMatch(sample -> sample == samples[0])) {
            put(0, 8);
            put(samples[0], depth);
        } else if (riceParameter(residual, order, count) >= depth - 2) {
            put(1 << 1, 8); // Verbatim: nothing would be gained.
            Arrays.stream(samples).forEach(sample -> put(sample, depth));
        } else {
            put((8 + order) << 1, 8);
            Arrays.stream(samples, 0, order).forEach(sample -> put(sample, depth));
            putResidual(residual, order);
        }
    }

    /** In partitions with a parameter each, so that the code follows the level. */
    private void putResidual(int[] residual, int order) {
        int partitionOrder = residual.length == BLOCK ? MAX_PARTITION_ORDER : 0;
        int size = residual.length >> partitionOrder;
        int parameterBits = depth > 16 ? 5 : 4;
        put(parameterBits - 4, 2);
        put(partitionOrder, 4);
        for (int to = size; to <= residual.length; to += size) {
            int from = Math.max(order, to - size);
            int k = Math.min((1 << parameterBits) - 2, riceParameter(residual, from, to));
            put(k, parameterBits);
            for (int i = from; i < to; i++) {
                int folded = fold(residual[i]);
                for (int zeros = folded >>> k; zeros > 0; zeros -= Integer.SIZE) {
                    put(0, Math.min(Integer.SIZE, zeros));
                }
                put(1L << k | folded, k + 1);
            }
        }
    }

    private static int[] differences(int[] values, int from) {
        int[] result = new int[values.length];
        for (int i = from; i < values.length; i++) {
            result[i] = values[i] - values[i - 1];
        }
        return result;
    }

    /** The logarithm of the mean, which leaves under two bits of unary code a sample. */
    private static int riceParameter(int[] residual, int from, int to) {
        return Long.SIZE - 1 - Long.numberOfLeadingZeros(foldedSum(residual, from, to) / (to - from) | 1);
    }

    private static long foldedSum(int[] residual, int from, int to) {
        long sum = 0;
        for (int i = from; i < to; i++) {
            sum += fold(residual[i]);
        }
        return sum;
    }

    /** 0, -1, 1, -2 become 0, 1, 2, 3. */
    private static int fold(int value) {
        return (value << 1) ^ (value >> 31);
    }

    /** Appends the lowest 0 to 56 bits of a value. */
    private void put(long value, int bits) {
        pending = pending << bits | (value & ((1L << bits) - 1));
        for (pendingBits += bits; pendingBits >= Byte.SIZE; pendingBits -= Byte.SIZE) {
            frame.put((byte) (pending >> (pendingBits - Byte.SIZE)));
        }
    }
}
