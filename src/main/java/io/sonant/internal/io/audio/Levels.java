package io.sonant.internal.io.audio;

import io.sonant.internal.io.audio.pcm.Decoder;
import io.sonant.internal.io.files.BadFileException;

/** Measures the peak and the clipping of decoded blocks, and refuses samples that are not finite or far too large. */
final class Levels {
    /** Floats on the scale of 32-bit integers pass. Not far above this, the power of a long window overflows a float. */
    private static final float LARGEST = 1e12f;

    private final int clipBits;
    private int peakBits;
    private long clipped;

    Levels(float clipLevel) {
        this.clipBits = Float.floatToRawIntBits(clipLevel);
    }

    /** Takes in and returns a channel of the decoder's block: {@code count} samples, from sample {@code start}. */
    float[] measure(Decoder decoder, int channel, int count, long start) throws BadFileException {
        float[] samples = decoder.channel(channel);
        // Magnitudes order as their bits do, with infinity and NaN on top.
        int peak = 0;
        for (int i = 0; i < count; i++) {
            peak = Math.max(peak, Float.floatToRawIntBits(samples[i]) & Integer.MAX_VALUE);
        }
        peakBits = Math.max(peakBits, peak);
        for (int i = 0; peak >= clipBits && i < count; i++) {
            if (!(Math.abs(samples[i]) <= LARGEST)) {
                throw new BadFileException(
                        "sample " + (start + i) + " of channel " + channel + " is " + fault(samples[i]));
            }
            clipped += Float.floatToRawIntBits(Math.abs(samples[i])) >= clipBits ? 1 : 0;
        }
        return samples;
    }

    private static String fault(float sample) {
        return Float.isFinite(sample)
                ? sample + ", where full scale is 1; scale the file down, or export it again"
                : (Float.isNaN(sample) ? "NaN" : "infinite") + "; repair the file or export it again";
    }

    float peak() {
        return Float.intBitsToFloat(peakBits);
    }

    long clipped() {
        return clipped;
    }
}
