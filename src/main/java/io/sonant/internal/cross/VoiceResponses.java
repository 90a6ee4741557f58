package io.sonant.internal.cross;

import static io.sonant.internal.cross.LogEnvelope.DECIBEL;

import io.sonant.data.CrossOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The filter that a voice makes, on the carrier's bins: lowpass(highpass(max(L, floor) - global shape)), where L is the
 * log envelope. Above the voice's band the carrier follows the voice's highest bands, so that it keeps its brightness
 * and still falls silent with the voice. Without whitening there is no such band to keep, and it is cut.
 */
public final class VoiceResponses implements FilterResponses {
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

    private final LogEnvelope envelope;
    private final List<ModulationFilter> filters = new ArrayList<>();
    private final int taps;
    private final int voiceBands;
    private final int firstTopBand;
    private final float offsetAbove;
    private final float knee;
    private final float[] shape;
    private final float[] floor;
    private final int[] bandBelow;
    private final float[] shareOfNext;

    /** Reads the whole envelope once, for its average. */
    public VoiceResponses(LogEnvelope envelope, CrossOptions options, int carrierRate) {
        this.envelope = envelope;
        EnvelopeBands bands = envelope.bands();
        AverageSpectrum average = new AverageSpectrum(envelope);
        voiceBands = options.whitening() ? average.voiceBands() : bands.count();
        shape = options.whitening() ? average.globalShape(voiceBands, options.erbWidth()) : flatShape(average);
        double topHz = bands.hz(voiceBands - 1);
        firstTopBand = bands.countUpTo(EnvelopeBands.shift(topHz, -TOP_ERB));
        offsetAbove = options.whitening() || EnvelopeBands.shift(topHz, TRANSITION_ERB) > carrierRate / 2.0 ? 0 : CUT;

        boolean hasHighpass = options.highpassHz() != CrossOptions.OFF;
        knee = options.knee() && hasHighpass && options.whitening() ? KNEE : Float.POSITIVE_INFINITY;
        if (hasHighpass) {
            filters.add(ModulationFilter.highpass(options.highpassHz(), LogEnvelope.HOP_MS / 1000));
        }
        if (options.lowpassHz() != CrossOptions.OFF) {
            filters.add(ModulationFilter.lowpass(options.lowpassHz(), LogEnvelope.HOP_MS / 1000));
        }
        floor = new float[voiceBands];
        for (int band = 0; band < voiceBands; band++) {
            floor[band] = options.floor() ? average.mean(band) - DEPTH : Float.NEGATIVE_INFINITY;
        }

        taps = Integer.highestOneBit((int) (RESPONSE_SECONDS * carrierRate)) * 2;
        bandBelow = new int[taps / 2 + 1];
        shareOfNext = new float[taps / 2 + 1];
        for (int bin = 0; bin < bandBelow.length; bin++) {
            double hz = (double) bin * carrierRate / taps;
            int below = Math.min(voiceBands, bands.countUpTo(hz)) - 1;
            double nextHz = below + 1 < voiceBands ? bands.hz(below + 1) : EnvelopeBands.shift(topHz, TRANSITION_ERB);
            bandBelow[bin] = below;
            shareOfNext[bin] = (float) Math.min(1, (hz - bands.hz(below)) / (nextHz - bands.hz(below)));
        }
    }

    @Override
    public int taps() {
        return taps;
    }

    @Override
    public float[] logPower(int firstFrame, int count) {
        int reach = filters.stream().mapToInt(ModulationFilter::reach).sum();
        float[][] rows = envelope.rows(firstFrame - reach, count + 2 * reach);
        for (int i = 0; i < rows.length; i++) {
            rows[i] = whiten(rows[i]);
        }
        for (ModulationFilter filter : filters) {
            rows = filter.apply(rows);
        }
        float[] logPower = new float[count * bandBelow.length];
        for (int i = 0; i < count; i++) {
            softenPeaks(rows[i]);
            rows[i][voiceBands] += offsetAbove;
            interpolate(rows[i], logPower, i * bandBelow.length);
        }
        return logPower;
    }

    /** The voice's bands, floored and whitened, and then one more for all that is above them. */
    private float[] whiten(float[] row) {
        float[] whitened = new float[voiceBands + 1];
        for (int band = 0; band < voiceBands; band++) {
            whitened[band] = Math.max(row[band], floor[band]) - shape[band];
        }
        float top = 0;
        for (int band = firstTopBand; band < voiceBands; band++) {
            top += whitened[band];
        }
        whitened[voiceBands] = top / (voiceBands - firstTopBand);
        return whitened;
    }

    private void softenPeaks(float[] row) {
        for (int band = 0; band < row.length; band++) {
            if (row[band] > knee) {
                row[band] = (row[band] + knee) / 2;
            }
        }
    }

    private void interpolate(float[] row, float[] logPower, int offset) {
        for (int bin = 0; bin < bandBelow.length; bin++) {
            float below = row[bandBelow[bin]];
            logPower[offset + bin] = below + shareOfNext[bin] * (row[bandBelow[bin] + 1] - below);
        }
    }

    /** A constant, which changes only the level, and keeps the responses of a very quiet voice in range. */
    private float[] flatShape(AverageSpectrum average) {
        float highest = Float.NEGATIVE_INFINITY;
        for (int band = 0; band < voiceBands; band++) {
            highest = Math.max(highest, average.mean(band));
        }
        float[] flat = new float[voiceBands];
        Arrays.fill(flat, highest);
        return flat;
    }
}
