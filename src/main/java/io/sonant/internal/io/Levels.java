package io.sonant.internal.io;

/** Measures the peak and the clipping of decoded blocks, and refuses samples that are not finite. */
final class Levels {
    private final int clipBits;
    private int peakBits;
    private long clipped;

    Levels(float clipLevel) {
        this.clipBits = Float.floatToRawIntBits(clipLevel);
    }

    /** Takes in {@code count} samples of a channel, the first of which is sample {@code start} of the file. */
    void measure(float[] samples, int count, long start, int channel) throws BadFileException {
        // Magnitudes order as their bits do, with infinity and NaN on top.
        int peak = 0;
        for (int i = 0; i < count; i++) {
            peak = Math.max(peak, Float.floatToRawIntBits(samples[i]) & Integer.MAX_VALUE);
        }
        peakBits = Math.max(peakBits, peak);
        for (int i = 0; peak >= clipBits && i < count; i++) {
            if (!Float.isFinite(samples[i])) {
                throw new BadFileException("sample " + (start + i) + " of channel " + channel + " is "
                        + (Float.isNaN(samples[i]) ? "NaN" : "infinite") + "; repair the file or export it again");
            }
            clipped += Float.floatToRawIntBits(Math.abs(samples[i])) >= clipBits ? 1 : 0;
        }
    }

    float peak() {
        return Float.intBitsToFloat(peakBits);
    }

    long clipped() {
        return clipped;
    }
}
