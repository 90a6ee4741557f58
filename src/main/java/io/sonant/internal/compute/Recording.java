package io.sonant.internal.compute;

import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.internal.dsp.Signal;
import java.util.Arrays;

/**
 * What every F0-adaptive method analyses.
 *
 * @param signal the sound
 * @param f0 its F0; every voiced value is under half the rate, and high enough for three periods to fit in the FFT
 * @param grid the frames
 * @param fftSize a power of two
 */
public record Recording(Signal signal, F0Track f0, FrameGrid grid, int fftSize) {
    /** Unvoiced sound is analysed as if it had this F0: windows of 10 to 15 ms, short enough for a burst. */
    public static final double UNVOICED_HZ = 200;

    /** Blocks are a multiple of this many frames, which every back end divides without waste. */
    private static final int BLOCK_UNIT = 16;

    /** The sample rate in Hz. */
    public int rate() {
        return signal.rate();
    }

    /** The number of bins in a spectrum. */
    public int bins() {
        return fftSize / 2 + 1;
    }

    /** The number of frames, a multiple of 16, whose spectra hold about {@code values} values. */
    public int blockFrames(int values) {
        return Math.max(1, values / (fftSize / 2 * BLOCK_UNIT)) * BLOCK_UNIT;
    }

    /** A frame's F0 in Hz, 0 if it is unvoiced. */
    public double frameF0(int frame) {
        return f0.at(grid.seconds(frame));
    }

    /**
     * Gives the bins under F0 the value at F0, in the row of bins at {@code offset}: a voice has nothing there that
     * could measure the envelope. Does nothing for an F0 of 0.
     */
    public void holdBelow(double hz, float[] envelopes, int offset) {
        if (hz > 0) {
            double position = hz * fftSize / rate();
            int below = Math.min((int) position, bins() - 2);
            float share = (float) (position - below);
            float value = (1 - share) * envelopes[offset + below] + share * envelopes[offset + below + 1];
            Arrays.fill(envelopes, offset, offset + below + 1, value);
        }
    }

    /** Does what {@link #holdBelow} does, to the logarithm of an envelope. */
    public void holdLogsBelow(double hz, float[] logs, int offset) {
        double position = hz * fftSize / rate();
        if (position > 0) {
            int below = Math.min((int) position, bins() - 2);
            double rise = StrictMath.exp(logs[offset + below + 1] - logs[offset + below]) - 1;
            float value = logs[offset + below] + (float) StrictMath.log(1 + (position - below) * rise);
            Arrays.fill(logs, offset, offset + below + 1, value);
        }
    }

    /** Applies {@link #holdBelow} to the envelopes of some frames, each at its own F0. */
    public void holdBelowF0(int[] frames, float[] envelopes) {
        for (int i = 0; i < frames.length; i++) {
            holdBelow(frameF0(frames[i]), envelopes, i * bins());
        }
    }

    /** The period at a sample, as a float with the exact period's floor, which is a Gaussian window's reach. */
    public float gaussianPeriod(long sample) {
        double period = period(f0.at((double) Math.max(0, sample) / rate()));
        return (int) (float) period > (int) period ? Math.nextDown((float) period) : (float) period;
    }

    /** The period in samples that sizes the windows for an F0, which is 0 where unvoiced. */
    public double period(double hz) {
        // The bound also keeps a period that only just fits from growing when it is rounded to a float.
        return Math.min(rate() / (hz > 0 ? hz : UNVOICED_HZ), (fftSize - 0.1) / 3);
    }
}
