package io.sonant.internal.harmonic;

import io.sonant.internal.dsp.ArrayLoops;
import io.sonant.internal.dsp.Signal;
import java.util.List;

/** The one sound that gives several channels their F0, instants and change. */
final class GuideMix {
    private static final int BLOCK = 8192;

    /** A channel with a lower correlation to the mean of those before it is wired the other way round. */
    private static final double INVERTED = -0.5;

    private GuideMix() {}

    /** A view of the channels' mean. A channel that would cancel the others counts with its sign turned. */
    static Signal of(List<Signal> channels) {
        float[] weights = new float[channels.size()];
        Signal mix = channels.get(0).edited((start, target, offset, count) -> {
            float[] sum = new float[count];
            for (int c = 0; c < weights.length; c++) {
                ArrayLoops.addScaled(channels.get(c).read(start, count), weights[c], sum, count);
            }
            System.arraycopy(sum, 0, target, offset, count);
        });
        // Weights that are not set yet are 0, so the view is the mix so far.
        for (int c = 0; c < weights.length; c++) {
            weights[c] = (c > 0 && correlation(mix, channels.get(c)) < INVERTED ? -1f : 1f) / weights.length;
        }
        return mix;
    }

    private static double correlation(Signal one, Signal other) {
        double product = 0;
        double onePower = 0;
        double otherPower = 0;
        for (long start = 0; start < one.length(); start += BLOCK) {
            float[] a = one.read(start, BLOCK);
            float[] b = other.read(start, BLOCK);
            for (int n = 0; n < BLOCK; n++) {
                product += (double) a[n] * b[n];
                onePower += (double) a[n] * a[n];
                otherPower += (double) b[n] * b[n];
            }
        }
        return product / (Math.sqrt(onePower * otherPower) + Double.MIN_NORMAL);
    }
}
