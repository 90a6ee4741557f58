package io.sonant.internal.io.audio.pcm;

import io.sonant.data.Audio;
import io.sonant.internal.io.files.BadFileException;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** Decodes one audio file, block by block. It does not own the file. */
public interface Decoder extends Closeable {
    /**
     * What an audio file's header says.
     *
     * @param rate samples per second
     * @param samples in each channel, as a guess for sizing buffers; only decoding can tell for sure
     * @param clipLevel the magnitude from which a sample counts as clipped
     * @param speakers the bits of WAV's channel mask, or 0
     */
    record Header(int rate, int channels, long samples, float clipLevel, int speakers) {}

    /** What the header says. */
    Header header();

    /** Decodes the next block and returns its number of samples per channel, or 0 at the end. */
    int next() throws IOException;

    /** One channel of the block, with full scale at 1. The array is valid until the next call. */
    float[] channel(int index);

    /** What was wrong with the file, once {@link #next} has returned 0. */
    List<String> problems() throws IOException;

    @Override
    default void close() throws IOException {}

    /** Refuses a rate that is not analysed, and more channels than the 16-bit field of WAV and AIFF can count. */
    static void checkLimits(double rate, int channels) throws BadFileException {
        if (channels < 1 || channels > 0xFFFF) {
            throw BadFileException.damaged("the header gives " + channels + " channels");
        }
        if (!(rate >= Audio.MIN_RATE - 0.5 && rate < Audio.MAX_RATE + 0.5)) {
            String shown = rate == Math.rint(rate) && rate < 1e15 ? Long.toString((long) rate) : Double.toString(rate);
            throw new BadFileException("the sample rate of " + shown + " Hz is outside " + Audio.MIN_RATE + " to "
                    + Audio.MAX_RATE + " Hz; resample the file first, as with: sox IN -r 16000 OUT.wav");
        }
    }

    /** The problem of a file that is shorter than its header says. */
    static String truncated(long found, long claimed) {
        return "the file is truncated: it holds " + found + " of the " + claimed + " samples that its header claims";
    }
}
