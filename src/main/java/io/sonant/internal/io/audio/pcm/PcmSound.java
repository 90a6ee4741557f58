package io.sonant.internal.io.audio.pcm;

import io.sonant.data.SampleFormat;
import io.sonant.internal.dsp.Signal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.Consumer;

/**
 * Sound on its way to an encoder. Samples are rounded without dither, so that audio which was read comes back with the
 * same bits.
 *
 * @param channels of one rate and length
 * @param gain what brings every sample within full scale
 * @param speakers the bits of WAV's channel mask, or 0
 */
public record PcmSound(List<Signal> channels, double gain, SampleFormat format, int speakers) {
    private static final int BLOCK_SAMPLES = 1 << 15;

    /** In Hz. */
    public int rate() {
        return channels.get(0).rate();
    }

    /** The samples in each channel. */
    public long length() {
        return channels.get(0).length();
    }

    /** A sample in the format's integers. */
    public int round(float sample) {
        int fullScale = 1 << (format.bits() - 1);
        return Math.min(fullScale - 1, (int) Math.rint(sample * gain * fullScale));
    }

    /** Hands on all samples in blocks, interleaved and little-endian. */
    public void interleave(Consumer<ByteBuffer> sink) {
        int sampleBytes = format.bits() / Byte.SIZE;
        int frameBytes = channels.size() * sampleBytes;
        float[] block = new float[Math.max(1, BLOCK_SAMPLES / channels.size())];
        ByteBuffer bytes = ByteBuffer.allocate(block.length * frameBytes).order(ByteOrder.LITTLE_ENDIAN);
        for (long start = 0; start < length(); start += block.length) {
            int count = (int) Math.min(block.length, length() - start);
            bytes.clear().limit(count * frameBytes);
            for (int c = 0; c < channels.size(); c++) {
                channels.get(c).read(start, block, 0, count);
                for (int i = 0; i < count; i++) {
                    put(bytes, i * frameBytes + c * sampleBytes, block[i]);
                }
            }
            sink.accept(bytes);
        }
    }

    private void put(ByteBuffer bytes, int at, float sample) {
        if (format == SampleFormat.FLOAT) {
            bytes.putFloat(at, (float) (sample * gain));
            return;
        }
        int value = round(sample);
        bytes.putShort(at, (short) value);
        if (format == SampleFormat.PCM_24) {
            bytes.put(at + 2, (byte) (value >> 16));
        }
    }
}
