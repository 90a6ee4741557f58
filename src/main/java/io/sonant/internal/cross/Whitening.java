package io.sonant.internal.cross;

import static io.sonant.internal.cross.LogEnvelope.DECIBEL;

import io.sonant.data.CrossOptions;
import java.util.Arrays;

/**
 * The steps from a voice's log envelope L to the carrier's filter, apart from the modulation filters: max(L, floor) - global shape before
 * them, and the way to the carrier's bins after them. Above the voice's band the carrier follows the voice's highest bands, so that it keeps
 * its brightness and still falls silent with the voice. Without whitening there is no such band to keep, and it is cut.
 */
final class Whitening {
    /** Envelopes are smooth over F0, so their responses have died away by then. */
    private static final double RESPONSE_SECONDS = 0.02;

    /** How far under its average a band can fall. The high-pass turns a deeper hole into a burst on each side. */
    private static final float DEPTH = 55 * DECIBEL;

    /** The high-pass overshoots at an onset. What passes this gain is halved, or it would set the output's peak. */
    private static final float KNEE = 16 * DECIBEL;

    private static final float CUT = -60 * DECIBEL;

    /** The voice's top, which leads what is above it, and the transition to that, in ERB numbers. */
    private static final double TOP_ERB = 3;

    private static final double TRANSITION_ERB = 1;

    private final EnvelopeBands bands;
    private final boolean whitens;
    private final boolean floors;
    private final double erbWidth;
    private final int carrierRate;
    private final int taps;
    private final float knee;
    private final float[] shape;
    private final float[] floor;
    private final int[] bandBelow;
    private final float[] shareOfNext;
    private int voiceBands;
    private int firstTopBand;
    private float offsetAbove;

    Whitening(EnvelopeBands bands, CrossOptions options, int carrierRate) {
        this.bands = bands;
        this.carrierRate = carrierRate;
        whitens = options.whitening();
        floors = options.floor();
        erbWidth = options.erbWidth();
        knee = options.knee() && options.highpassHz() != CrossOptions.OFF && whitens ? KNEE : Float.POSITIVE_INFINITY;
        taps = Integer.highestOneBit((int) (RESPONSE_SECONDS * carrierRate)) * 2;
        shape = new float[bands.count()];
        floor = new float[bands.count()];
        bandBelow = new int[taps / 2 + 1];
        shareOfNext = new float[taps / 2 + 1];
    }

    /** The length of a response, which has taps / 2 + 1 bins. */
    int taps() {
        return taps;
    }

    /** Takes the voice's average, before the first row and whenever it has changed. */
    void adapt(AverageSpectrum average) {
        int count = whitens ? average.voiceBands() : bands.count();
        if (count != voiceBands) {
            voiceBands = count;
            placeBins();
        }
        float highest = Float.NEGATIVE_INFINITY;
        for (int band = 0; band < voiceBands; band++) {
            floor[band] = floors ? average.mean(band) - DEPTH : Float.NEGATIVE_INFINITY;
            highest = Math.max(highest, average.mean(band));
        }
        if (whitens) {
            average.globalShape(voiceBands, erbWidth, shape);
        } else {
            // A constant changes only the level, and keeps the responses of a very quiet voice in range.
            Arrays.fill(shape, highest);
        }
    }

    /** Writes the voice's bands, floored and whitened. The rest of {@code whitened}, one more than the bands, stands for all above them. */
    float[] whiten(float[] row, float[] whitened) {
        for (int band = 0; band < voiceBands; band++) {
            whitened[band] = Math.max(row[band], floor[band]) - shape[band];
        }
        float top = 0;
        for (int band = firstTopBand; band < voiceBands; band++) {
            top += whitened[band];
        }
        Arrays.fill(whitened, voiceBands, whitened.length, top / (voiceBands - firstTopBand));
        return whitened;
    }

    /** Writes the log power on the carrier's bins, from a row that has passed the modulation filters, and is overwritten. */
    void spread(float[] row, float[] logPower, int offset) {
        for (int band = 0; band <= voiceBands; band++) {
            if (row[band] > knee) {
                row[band] = (row[band] + knee) / 2;
            }
        }
        row[voiceBands] += offsetAbove;
        for (int bin = 0; bin < bandBelow.length; bin++) {
            float below = row[bandBelow[bin]];
            logPower[offset + bin] = below + shareOfNext[bin] * (row[bandBelow[bin] + 1] - below);
        }
    }

    private void placeBins() {
        double topHz = bands.hz(voiceBands - 1);
        double aboveHz = EnvelopeBands.shift(topHz, TRANSITION_ERB);
        firstTopBand = bands.countUpTo(EnvelopeBands.shift(topHz, -TOP_ERB));
        offsetAbove = whitens || aboveHz > carrierRate / 2.0 ? 0 : CUT;
        for (int bin = 0; bin < bandBelow.length; bin++) {
            double hz = (double) bin * carrierRate / taps;
            int below = Math.min(voiceBands, bands.countUpTo(hz)) - 1;
            double nextHz = below + 1 < voiceBands ? bands.hz(below + 1) : aboveHz;
            bandBelow[bin] = below;
            shareOfNext[bin] = (float) Math.min(1, (hz - bands.hz(below)) / (nextHz - bands.hz(below)));
        }
    }
}
