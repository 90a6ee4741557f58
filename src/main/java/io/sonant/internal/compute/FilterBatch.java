package io.sonant.internal.compute;

/**
 * Time-varying convolution: each frame's Hann-windowed segment goes through that frame's minimum-phase response, and
 * the results are added. With R = taps, frame f has the centre t = firstCenter + f * hop and the log power L:
 *
 * <pre>
 * c = inverse R-point DFT of L, taken as even
 * phase[k] = -sum of c[n] sin(2 pi k n / R) over 0 &lt; n &lt; R / 2
 * h = inverse R-point DFT of exp(L[k] / 2 + i phase[k]), which is R real taps
 * s[n] = x[start(f) + n] * (0.5 + 0.5 cos(pi u / hop)) where u = start(f) + n - t is under hop, else 0
 * y[start(f) + n] += (s * h)[n] for n &lt; segmentLength() + R - 1, frames in ascending order
 * </pre>
 *
 * The windows of neighbouring frames add up to 1. The convolution is linear: h is padded to {@link #fftSize} points,
 * so nothing wraps around. Every channel x gets the same responses, and gives a y of {@link #outputLength} samples that
 * is zero where no frame reaches.
 *
 * @param samples [channels][length]: every segment, from {@link #start} for {@link #segmentLength}, lies inside
 * @param firstCenter the centre of frame 0, as a position in {@code samples} that need not be whole
 * @param hop the distance between centres in samples, at least 1; it need not be whole
 * @param logPower [frames][bins]: the natural logarithm of each frame's power response, within 100 of 0
 * @param taps R, a power of two from 16; a response has R / 2 + 1 bins
 */
public record FilterBatch(float[][] samples, double firstCenter, double hop, float[] logPower, int taps) {
    /** The number of bins in a response. */
    public int bins() {
        return taps / 2 + 1;
    }

    /** The number of frames. */
    public int frames() {
        return logPower.length / bins();
    }

    /** A frame's centre t. */
    public double center(int frame) {
        return firstCenter + frame * hop;
    }

    /** The first sample of a frame's segment: the first after t - hop. */
    public int start(int frame) {
        return (int) Math.floor(center(frame) - hop) + 1;
    }

    /** The samples in a segment. Only the last one can lie outside the window. */
    public int segmentLength() {
        return (int) Math.ceil(2 * hop);
    }

    /** The least power of two that holds a segment's convolution with a response. */
    public int fftSize() {
        return Integer.highestOneBit(segmentLength() + taps - 2) * 2;
    }

    /** The length of each channel of the result, which starts where {@code samples} starts. */
    public int outputLength() {
        return samples[0].length + taps - 1;
    }
}
