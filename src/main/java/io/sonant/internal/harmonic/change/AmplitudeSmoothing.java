package io.sonant.internal.harmonic.change;

import java.util.List;

/**
 * Lets each new harmonic flutter as its strongest {@link Neighbours} do. Read in dB between a strong harmonic and a weak,
 * noisy one, it would take on the weak one's noise at the strong one's level. But how it stands to its neighbours is a
 * matter of the vocal tract, which moves slowly: A' = N mean(A) / mean(N), where N is the neighbours' level and the
 * means run over a few milliseconds to each side.
 */
final class AmplitudeSmoothing {
    static final double MEMORY_SECONDS = 0.002;

    private AmplitudeSmoothing() {}

    /** Changes the amplitudes of successive targets in place. */
    static void apply(List<Target> targets, int rate) {
        double memory = MEMORY_SECONDS * rate;
        int count = targets.size();
        float[][] around = new float[count][];
        float[][] meanOwn = new float[count][];
        float[][] meanAround = new float[count][];
        for (int i = 0; i < count; i++) {
            Target target = targets.get(i);
            float[] old = target.source().amplitudes();
            Neighbours neighbours = new Neighbours(target.step(), old.length);
            around[i] = new float[target.amplitudes().length];
            neighbours.levels(old, around[i].length, around[i]);
            meanOwn[i] = target.amplitudes().clone();
            meanAround[i] = around[i].clone();
        }
        for (int i = 1; i < count; i++) {
            float kept = kept(targets, i, memory);
            blend(meanOwn[i - 1], kept, meanOwn[i]);
            blend(meanAround[i - 1], kept, meanAround[i]);
        }
        for (int i = count - 1; i > 0; i--) {
            float kept = kept(targets, i, memory);
            blend(meanOwn[i], kept, meanOwn[i - 1]);
            blend(meanAround[i], kept, meanAround[i - 1]);
        }
        for (int i = 0; i < count; i++) {
            float[] amplitudes = targets.get(i).amplitudes();
            for (int j = 0; targets.get(i).step() != 1 && j < amplitudes.length; j++) {
                amplitudes[j] = meanOwn[i][j] * (around[i][j] / (meanAround[i][j] + Float.MIN_NORMAL));
            }
        }
    }

    private static float kept(List<Target> targets, int i, double memory) {
        return (float) Math.exp(
                (targets.get(i - 1).source().time() - targets.get(i).source().time()) / memory);
    }

    private static void blend(float[] from, float share, float[] into) {
        for (int j = 0; j < Math.min(from.length, into.length); j++) {
            into[j] += share * (from[j] - into[j]);
        }
    }
}
