package io.sonant.internal.io.audio;

import io.sonant.data.Audio;
import io.sonant.internal.io.files.BadFileException;

/** The rates and channel counts that a file may have. */
final class AudioLimits {
    /** All that the 16-bit field of WAV and AIFF can count. */
    private static final int MAX_CHANNELS = 0xFFFF;

    private AudioLimits() {}

    static void check(double rate, int channels) throws BadFileException {
        if (channels < 1 || channels > MAX_CHANNELS) {
            throw BadFileException.damaged("the header gives " + channels + " channels");
        }
        if (!(rate >= Audio.MIN_RATE - 0.5 && rate < Audio.MAX_RATE + 0.5)) {
            String shown = rate == Math.rint(rate) && rate < 1e15 ? Long.toString((long) rate) : Double.toString(rate);
            throw new BadFileException("the sample rate of " + shown + " Hz is outside " + Audio.MIN_RATE + " to "
                    + Audio.MAX_RATE + " Hz; resample the file first, as with: sox IN -r 16000 OUT.wav");
        }
    }
}
