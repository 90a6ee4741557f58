package io.sonant.internal.phonetics.formants;

import static io.sonant.internal.phonetics.formants.FormantTracks.FORMANTS;

import io.sonant.internal.phonetics.formants.ResonanceFit.Solution;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Follows the formants through a run of voiced steps. A fit finds only the optimum near its start, so each step tries the
 * best fits of the step before and now and then a vowel. A pass backwards hands a better optimum to the earlier steps.
 * Viterbi's algorithm then takes the sequence with the least sum of costs and jumps.
 */
final class FormantPath {
    /** The fits of a step that the next one starts from. */
    private static final int KEPT = 2;

    /** Steps between two starts from a vowel. The first step of a run tries them all. */
    private static final int EVERY = 2;

    /** Two fits whose first formants all lie within this of each other, as ln Hz, are the same optimum. */
    private static final double SAME = 0.06;

    /** A fit that costs this much more than the best is not followed. */
    private static final double HOPELESS = 5;

    /** The cost of moving a formant in one step, for each unit of ln Hz. */
    private static final double JUMP_COST = 30;

    private final ResonanceFit fit;
    private final Stretch stretch;
    private final int first;
    private final List<List<Solution>> candidates = new ArrayList<>();

    private FormantPath(ResonanceFit fit, Stretch stretch, int first) {
        this.fit = fit;
        this.stretch = stretch;
        this.first = first;
    }

    /** One fit for each of {@code count} voiced steps from {@code first}. */
    static Solution[] find(ResonanceFit fit, Stretch stretch, int first, int count) {
        FormantPath path = new FormantPath(fit, stretch, first);
        for (int step = 0; step < count; step++) {
            path.searchForwards(step);
        }
        for (int step = count - 2; step >= 0; step--) {
            path.searchBackwards(step);
        }
        return path.cheapest();
    }

    private void searchForwards(int step) {
        stretch.load(first + step, fit);
        List<Solution> found = new ArrayList<>();
        if (step > 0) {
            List<Solution> before = candidates.get(step - 1);
            for (Solution earlier : before.subList(0, Math.min(KEPT, before.size()))) {
                if (earlier.cost() < before.get(0).cost() + HOPELESS) {
                    add(fit.from(earlier.parameters()), found);
                }
            }
        }
        int vowels = ResonanceFit.VOWELS.length;
        for (int vowel = 0; vowel < vowels; vowel++) {
            if (step == 0 || (step % EVERY == 0 && vowel == step / EVERY % vowels)) {
                add(fit.fromVowel(vowel), found);
            }
        }
        candidates.add(found);
    }

    private void searchBackwards(int step) {
        Solution later = candidates.get(step + 1).get(0);
        if (indexOfSame(later, candidates.get(step)) < 0) {
            stretch.load(first + step, fit);
            add(fit.from(later.parameters()), candidates.get(step));
        }
    }

    /** Keeps the list sorted by cost, with the better of two fits that are the same. */
    private static void add(Solution solution, List<Solution> found) {
        int same = indexOfSame(solution, found);
        if (same < 0) {
            found.add(solution);
        } else if (solution.cost() < found.get(same).cost()) {
            found.set(same, solution);
        }
        found.sort(Comparator.comparingDouble(Solution::cost));
    }

    private static int indexOfSame(Solution solution, List<Solution> found) {
        for (int i = 0; i < found.size(); i++) {
            double furthest = 0;
            for (int k = 0; k < FORMANTS; k++) {
                furthest = Math.max(
                        furthest,
                        Math.abs(solution.parameters()[k] - found.get(i).parameters()[k]));
            }
            if (furthest < SAME) {
                return i;
            }
        }
        return -1;
    }

    private Solution[] cheapest() {
        int steps = candidates.size();
        int[][] next = new int[steps][];
        double[] later = {};
        for (int step = steps - 1; step >= 0; step--) {
            List<Solution> here = candidates.get(step);
            double[] totals = new double[here.size()];
            next[step] = new int[here.size()];
            for (int i = 0; i < totals.length; i++) {
                double[] onwards = later.clone();
                for (int j = 0; j < onwards.length; j++) {
                    onwards[j] += jump(here.get(i), candidates.get(step + 1).get(j));
                }
                next[step][i] = indexOfLeast(onwards);
                totals[i] = here.get(i).cost() + (onwards.length > 0 ? onwards[next[step][i]] : 0);
            }
            later = totals;
        }
        Solution[] path = new Solution[steps];
        for (int step = 0, i = indexOfLeast(later); step < steps; i = next[step++][i]) {
            path[step] = candidates.get(step).get(i);
        }
        return path;
    }

    private static double jump(Solution from, Solution to) {
        double distance = 0;
        for (int k = 0; k < FORMANTS; k++) {
            distance += Math.abs(from.parameters()[k] - to.parameters()[k]);
        }
        return JUMP_COST * distance;
    }

    private static int indexOfLeast(double[] values) {
        int least = 0;
        for (int i = 1; i < values.length; i++) {
            least = values[i] < values[least] ? i : least;
        }
        return least;
    }
}
