package io.sonant.internal.io.audio;

import io.sonant.internal.io.audio.pcm.Decoder;
import io.sonant.internal.io.files.BadFileException;

/** Measures the peak and the clipping of decoded blocks, and refuses samples that are not finite or far too large. */
final class Levels {
    /** Floats on the scale of 32-bit integers pass. Not far above this, the power of a long window overflows a float. */
    private static final float LARGEST = 1e12f;

    private final float clipLevel;
    private float peak;
    private long clipped;

    Levels(float clipLevel) {
        this.clipLevel = clipLevel;
    }

    /** Takes in and returns a channel of the decoder's block: {@code count} samples, from sample {@code start}. */
    float[] measure(Decoder decoder, int channel, int count, long start) throws BadFileException {
        float[] samples = decoder.channel(channel);
        // Few samples are a new peak or clipped, so the branch is well predicted. NaN takes it too.
        float harmless = Math.min(peak, Math.nextDown(clipLevel));
        for (int i = 0; i < count; i++) {
            float magnitude = Math.abs(samples[i]);
            if (!(magnitude <= harmless)) {
                if (!(magnitude <= LARGEST)) {
                    throw new BadFileException(
                            "sample " + (start + i) + " of channel " + channel + " is " + fault(samples[i]));
                }
                clipped += magnitude >= clipLevel ? 1 : 0;
                peak = Math.max(peak, magnitude);
                harmless = Math.min(peak, Math.nextDown(clipLevel));
            }
        }
        return samples;
    }

    private static String fault(float sample) {
        return Float.isFinite(sample)
                ? sample + ", where full scale is 1; scale the file down, or export it again"
                : (Float.isNaN(sample) ? "NaN" : "infinite") + "; repair the file or export it again";
    }

    float peak() {
        return peak;
    }

    long clipped() {
        return clipped;
    }
}
