package io.sonant.internal.phonetics.formants;

import io.sonant.internal.compute.Recording;
import io.sonant.internal.phonetics.formants.ResonanceFit.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the frequency under which a recording's voice has five formants. F3 and F4 depend more on the length of the vocal
 * tract than on the vowel. So they are fitted at a few times, and the ceiling moves towards where they would be usual.
 */
final class FormantCeiling {
    /** The two that are tried. Under a ceiling that is far too low, a spare resonance would pass for a formant. */
    private static final double ADULT_HZ = 5300;

    private static final double CHILD_HZ = 6600;

    /** Both are judged on the same harmonics. */
    private static final double BAND_HZ = 6000;

    /** No child's voice is lower. A high F0 says nothing, since a man can sing high. */
    private static final double LOWEST_CHILD_F0 = 170;

    /** One time is tried for this many voiced steps, within the limits below. */
    private static final int STEPS_PER_SAMPLE = 20;

    private static final int LEAST_SAMPLES = 7;
    private static final int MOST_SAMPLES = 63;

    private FormantCeiling() {}

    /** The ceiling in Hz. It may lie above half the rate. */
    static double of(Recording recording, int steps) {
        List<Stretch> samples = sample(recording, steps);
        double ceiling = ADULT_HZ;
        double leastCost = Double.POSITIVE_INFINITY;
        for (double tried : isLow(samples) ? new double[] {ADULT_HZ} : new double[] {ADULT_HZ, CHILD_HZ}) {
            ResonanceFit fit = new ResonanceFit(tried, new TracedPoints(BAND_HZ));
            double[] votes = new double[samples.size()];
            double cost = 0;
            for (int i = 0; i < votes.length; i++) {
                Solution best = FormantPath.find(fit, samples.get(i), 0, 1)[0];
                cost += best.cost();
                votes[i] = (Prior.ceilingFor(2, Math.exp(best.parameters()[2]))
                                + 2 * Prior.ceilingFor(3, Math.exp(best.parameters()[3])))
                        / 3;
            }
            if (votes.length > 0 && cost < leastCost) {
                Arrays.sort(votes);
                // Only halfway: one odd vowel would otherwise confirm its own wrong numbering.
                ceiling = Math.rint(Math.sqrt(tried * votes[votes.length / 2]));
                leastCost = cost;
            }
        }
        return ceiling;
    }

    private static boolean isLow(List<Stretch> samples) {
        int low = 0;
        for (Stretch sample : samples) {
            low += sample.f0(0) < LOWEST_CHILD_F0 ? 1 : 0;
        }
        return 2 * low > samples.size();
    }

    /** Voiced steps, evenly spread. */
    private static List<Stretch> sample(Recording recording, int steps) {
        int voiced = 0;
        for (int step = 0; step < steps; step++) {
            voiced += recording.f0().at(step * Stretch.STEP_SECONDS) > 0 ? 1 : 0;
        }
        int wanted = Math.max(LEAST_SAMPLES, Math.min(MOST_SAMPLES, voiced / STEPS_PER_SAMPLE));
        List<Stretch> samples = new ArrayList<>();
        for (int step = 0, seen = 0; step < steps; step++) {
            if (recording.f0().at(step * Stretch.STEP_SECONDS) > 0
                    && ++seen > (samples.size() + 0.5) * voiced / wanted) {
                Stretch stretch = new Stretch(recording, step, 1);
                if (stretch.isVoiced(0)) {
                    samples.add(stretch);
                }
            }
        }
        return samples;
    }
}
