package io.sonant.internal.harmonic.change;

import io.sonant.internal.dsp.Signal;
import io.sonant.internal.dsp.WindowedSinc;

/**
 * A signal at a whole fraction of its rate, computed as it is read. The filter is short, and 6 dB down at the new
 * Nyquist frequency: a resampler's cliff there would make an envelope ring, and the aliases stay above {@link #CLEAN}.
 */
final class FormantBand implements Signal {
    /** The share of the rate up to which the signal is right. */
    static final double CLEAN = 0.39;

    private static final int LOBES = 10;

    private final Signal source;
    private final int factor;

    /** One side of the filter, from its centre, which is halved. */
    private final float[] taps;

    /** {@code factor} divides the source's rate. */
    FormantBand(Signal source, int factor) {
        this.source = source;
        this.factor = factor;
        taps = new WindowedSinc(1.0 / factor, (LOBES + 2) * factor, WindowedSinc.BLACKMAN).taps(LOBES * factor, 0);
        taps[0] /= 2;
    }

    @Override
    public int rate() {
        return source.rate() / factor;
    }

    @Override
    public long length() {
        return (source.length() + factor - 1) / factor;
    }

    @Override
    public void read(long start, float[] target, int offset, int count) {
        float[] samples = source.read(start * factor - taps.length, count * factor + 2 * taps.length);
        long length = length();
        for (int n = 0; n < count; n++) {
            target[offset + n] = start + n >= 0 && start + n < length ? filter(samples, taps.length + n * factor) : 0;
        }
    }

    private float filter(float[] x, int centre) {
        float even = 0;
        float odd = 0;
        for (int j = 0; j < taps.length; j += 2) {
            even += taps[j] * (x[centre - j] + x[centre + j]);
            odd += taps[j + 1] * (x[centre - j - 1] + x[centre + j + 1]);
        }
        return even + odd;
    }
}
