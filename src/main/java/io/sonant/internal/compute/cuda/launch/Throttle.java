package io.sonant.internal.compute.cuda.launch;

import io.sonant.internal.compute.cuda.device.Budget;

/**
 * How much of the device the launches may take. Each time memory runs out the budget is halved, and when nothing is left
 * to halve one stream rests. A run of good launches undoes one such step, so that a neighbour's brief need or one huge
 * batch does not slow the rest of a corpus. Its owner guards it.
 */
public final class Throttle {
    /** Good launches before a step back up. Every step costs new plans and memory. */
    public static final int FIRST_PATIENCE = 16;

    private static final int MOST_PATIENCE = 4096;

    private final Budget best;
    private int halvings;
    private boolean oneStream;
    private int patience = FIRST_PATIENCE;
    private int goodLaunches;
    private boolean grewLast;

    Throttle(Budget best) {
        this.best = best;
    }

    Budget budget() {
        Budget budget = best;
        for (int i = 0; i < halvings; i++) {
            budget = budget.halved();
        }
        return budget;
    }

    boolean isOneStream() {
        return oneStream;
    }

    /** Notes that a launch of this budget ran out of memory, and says whether its stream must rest. */
    boolean ranOut(Budget used) {
        goodLaunches = 0;
        if (grewLast) {
            // The shortage lasts, so it is tried less and less often.
            patience = Math.min(MOST_PATIENCE, 2 * patience);
            grewLast = false;
        }
        if (oneStream || !used.equals(budget())) {
            return false; // The other stream has answered this shortage already.
        }
        if (used.isLeast()) {
            oneStream = true;
        } else {
            halvings++;
        }
        return oneStream;
    }

    void succeeded() {
        if ((halvings == 0 && !oneStream) || ++goodLaunches < patience) {
            return;
        }
        goodLaunches = 0;
        grewLast = true;
        if (oneStream) {
            oneStream = false;
        } else {
            halvings--;
        }
    }
}
