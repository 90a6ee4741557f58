package io.sonant.bench.training;

import java.util.Locale;

/** Prints the mean loss of each tenth of a training. */
public final class Progress {
    private final String name;
    private final int total;
    private int updates;
    private double sum;
    private long count;

    public Progress(String name, int total) {
        this.name = name;
        this.total = total;
    }

    public void add(double loss) {
        if (!Double.isFinite(loss)) {
            throw new IllegalStateException(name + ": the loss is " + loss + " after " + updates + " updates");
        }
        sum += loss;
        count++;
    }

    public void updated() {
        if (++updates % (total / 10) == 0) {
            System.out.printf(Locale.ROOT, "%s: %d of %d updates, loss %.4f%n", name, updates, total, sum / count);
            sum = 0;
            count = 0;
        }
    }
}
