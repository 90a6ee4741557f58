package io.sonant.internal.harmonic.change;

import io.sonant.internal.dsp.Turns;
import io.sonant.internal.harmonic.model.AnalysedInstant;
import io.sonant.internal.harmonic.model.HarmonicFrame;
import java.util.ArrayList;
import java.util.List;

/**
 * The channels of one instant as filters on the sound that is changed, g. Channel c is g + s, and its filter is
 *
 * <pre>H_j = 1 + b_j sum of w s_k conj(g_k) / sum of w |g_k|^2</pre>
 *
 * <p>over the {@link Neighbours} of each new harmonic. The same filter on the changed sound keeps the channel's level and
 * delay at every frequency. Where the s_k disagree, as in reverberation, their sum loses power, and b, which all channels
 * share, restores it. If g is the channels' mean, the s add up to nothing, so the mean of the results is the changed g.
 */
final class ChannelImage {
    /** A sum that has cancelled further has no phase worth raising. */
    private static final double MOST_BOOST = 2;

    private final List<HarmonicFrame> channels;

    /** H, of shape [channels][new harmonics]. */
    private final float[][] gains;

    private final float[][] turns;

    /** For {@code count} new harmonics. */
    ChannelImage(AnalysedInstant instant, double step, int count) {
        channels = instant.channels();
        gains = new float[channels.size()][count];
        turns = new float[channels.size()][count];
        if (!channels.isEmpty() && count > 0) {
            measure(instant.frame(), new Neighbours(step, instant.frame().count()), count);
        }
    }

    /** Each channel's part of a changed frame. */
    List<HarmonicFrame> of(HarmonicFrame made) {
        List<HarmonicFrame> parts = new ArrayList<>(channels.size());
        for (int c = 0; c < channels.size(); c++) {
            float[] amplitudes = new float[made.count()];
            float[] phases = new float[made.count()];
            for (int k = 0; k < amplitudes.length; k++) {
                amplitudes[k] = gains[c][k] * made.amplitudes()[k];
                phases[k] = turns[c][k] + made.phases()[k];
            }
            float offset = made.voiced() ? channels.get(c).offset() : 0;
            parts.add(new HarmonicFrame(
                    made.time(), made.f0(), made.voiced(), made.joined(), offset, amplitudes, phases));
        }
        return parts;
    }

    private void measure(HarmonicFrame guide, Neighbours neighbours, int count) {
        float[] g = guide.amplitudes();
        // The s_k, turned so that g_k is real.
        double[][] re = new double[channels.size()][g.length];
        double[][] im = new double[channels.size()][g.length];
        for (int c = 0; c < channels.size(); c++) {
            for (int k = 0; k < g.length; k++) {
                double angle = 2 * Math.PI * (channels.get(c).phases()[k] - guide.phases()[k]);
                re[c][k] = channels.get(c).amplitudes()[k] * Math.cos(angle) - g[k];
                im[c][k] = channels.get(c).amplitudes()[k] * Math.sin(angle);
            }
        }
        double[] real = new double[channels.size()];
        double[] imaginary = new double[channels.size()];
        for (int j = 1; j <= count; j++) {
            double power = neighbours.sum(j, k -> (double) g[k] * g[k]) + Float.MIN_NORMAL;
            double sides = 0;
            double kept = Double.MIN_NORMAL;
            for (int c = 0; c < channels.size(); c++) {
                double[] x = re[c];
                double[] y = im[c];
                real[c] = neighbours.sum(j, k -> x[k] * g[k]) / power;
                imaginary[c] = neighbours.sum(j, k -> y[k] * g[k]) / power;
                sides += neighbours.sum(j, k -> x[k] * x[k] + y[k] * y[k]) / power;
                kept += real[c] * real[c] + imaginary[c] * imaginary[c];
            }
            double boost = Math.min(MOST_BOOST, Math.sqrt(sides / kept));
            for (int c = 0; c < channels.size(); c++) {
                double x = 1 + boost * real[c];
                double y = boost * imaginary[c];
                gains[c][j - 1] = (float) Math.sqrt(x * x + y * y);
                turns[c][j - 1] = (float) Turns.of(x, y);
            }
        }
    }
}
