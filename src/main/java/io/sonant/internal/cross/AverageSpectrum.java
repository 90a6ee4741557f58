package io.sonant.internal.cross;

import static io.sonant.internal.cross.LogEnvelope.DECIBEL;

import java.util.Arrays;

/**
 * A voice's log-averaged spectrum over the frames in which it speaks, and what follows from it: the global shape, and
 * the band that the voice really fills. All levels are natural logarithms of power.
 */
final class AverageSpectrum {
    /** Frames this far under the loud level are pauses. */
    static final float PAUSE_DEPTH = 30 * DECIBEL;

    /** The loud level is reached in so many frames, 0.1 s, which a click is not. */
    private static final int LOUD_FRAMES = 20;

    /** No voice falls so far for good within {@link #CLIFF_ERB}: that is a resampler's or a codec's low-pass. */
    private static final float CLIFF_DEPTH = 25 * DECIBEL;

    private static final double CLIFF_ERB = 1.5;

    /** A band that varies by less than this share of what the speech band does holds only steady noise. */
    private static final double LEAST_VARIATION = 0.3;

    /** Even a telephone's band reaches from the first to the second. */
    private static final double SPEECH_FROM_HZ = 300;

    private static final double SPEECH_TO_HZ = 3000;
    private static final int BLOCK_FRAMES = 1024;

    private final EnvelopeBands bands;
    private final double[] mean;
    private final double[] square;
    private final double[] power;
    private double frames;

    /** Of no frames yet. */
    AverageSpectrum(EnvelopeBands bands) {
        this.bands = bands;
        mean = new double[bands.count()];
        square = new double[bands.count()];
        power = new double[bands.count()];
    }

    /** That of a whole recording. */
    static AverageSpectrum of(LogEnvelope envelope) {
        AverageSpectrum average = new AverageSpectrum(envelope.bands());
        float threshold = loudLevel(envelope.levels()) - PAUSE_DEPTH;
        for (int first = 0; first < envelope.frames(); first += BLOCK_FRAMES) {
            float[][] rows = envelope.rows(first, Math.min(BLOCK_FRAMES, envelope.frames() - first));
            for (int i = 0; i < rows.length; i++) {
                if (envelope.levels()[first + i] >= threshold) {
                    average.add(rows[i], Double.POSITIVE_INFINITY);
                }
            }
        }
        return average;
    }

    /** Adds a frame. Beyond {@code mostFrames}, the older ones fade. */
    void add(float[] row, double mostFrames) {
        frames = Math.min(mostFrames, frames + 1);
        for (int band = 0; band < row.length; band++) {
            mean[band] += (row[band] - mean[band]) / frames;
            square[band] += ((double) row[band] * row[band] - square[band]) / frames;
        }
    }

    /** Forgets all frames. */
    void clear() {
        frames = 0;
        Arrays.fill(mean, 0);
        Arrays.fill(square, 0);
    }

    /** The mean log power of a band. */
    float mean(int band) {
        return (float) mean[band];
    }

    /** How many bands, from the lowest, hold the voice rather than what is left above a low-pass. */
    int voiceBands() {
        int speechFrom = bands.countUpTo(SPEECH_FROM_HZ);
        int speechTo = bands.countUpTo(SPEECH_TO_HZ);
        double usual = 0;
        for (int band = speechFrom; band < speechTo; band++) {
            usual += deviation(band) / (speechTo - speechFrom);
        }
        int count = mean.length;
        while (count > speechTo && deviation(count - 1) < LEAST_VARIATION * usual) {
            count--;
        }
        double highestAbove = Double.NEGATIVE_INFINITY;
        for (int band = mean.length - 1; band >= speechTo; band--) {
            highestAbove = Math.max(highestAbove, mean[band]);
            int before = bands.countUpTo(EnvelopeBands.shift(bands.hz(band), -CLIFF_ERB));
            if (mean[before - 1] - highestAbove > CLIFF_DEPTH) {
                count = Math.min(count, lastBeforeFall(before - 1, band) + 1);
            }
        }
        return count;
    }

    /**
     * Writes the global shape of the first {@code count} bands: the logarithm of the mean of exp(mean) over frequency, from
     * {@code erbWidth / 2} ERB numbers below each band to as many above, as far as those bands reach.
     */
    void globalShape(int count, double erbWidth, float[] shape) {
        for (int band = 0; band < count; band++) {
            power[band] = Math.exp(mean[band]);
        }

        for (int band = 0; band < count; band++) {
            double from = EnvelopeBands.shift(bands.hz(band), -erbWidth / 2);
            double to = EnvelopeBands.shift(bands.hz(band), erbWidth / 2);
            double integral = 0;
            double width = 0;
            for (int other = Math.max(0, bands.countUpTo(from) - 1); other < count && bands.edge(other) < to; other++) {
                double overlap = Math.min(to, bands.edge(other + 1)) - Math.max(from, bands.edge(other));
                if (overlap > 0) {
                    integral += overlap * power[other];
                    width += overlap;
                }
            }
            shape[band] = (float) (width > 0 ? Math.log(integral / width) : mean[band]);
        }
    }

    /** The last band from {@code top} on that is still in the upper third of the cliff down to {@code foot}. */
    private int lastBeforeFall(int top, int foot) {
        int band = top;
        while (band < foot && mean[band + 1] > mean[top] - CLIFF_DEPTH / 3) {
            band++;
        }
        return band;
    }

    private double deviation(int band) {
        return Math.sqrt(Math.max(0, square[band] - mean[band] * mean[band]));
    }

    /** The level of the {@link #LOUD_FRAMES}th loudest frame, unless a shorter sound is all there is. */
    private static float loudLevel(float[] levels) {
        float[] loudest = new float[LOUD_FRAMES];
        Arrays.fill(loudest, Float.NEGATIVE_INFINITY);
        for (float level : levels) {
            if (level > loudest[0]) {
                loudest[0] = level;
                Arrays.sort(loudest);
            }
        }
        return Math.max(loudest[0], loudest[LOUD_FRAMES - 1] - PAUSE_DEPTH);
    }
}
