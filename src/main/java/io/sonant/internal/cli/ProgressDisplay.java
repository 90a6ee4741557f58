package io.sonant.internal.cli;

import java.util.function.LongSupplier;

/** Shows progress, speed and time left: a bar on a terminal, and elsewhere a plain line now and then. */
final class ProgressDisplay {
    private static final long BAR_NANOS = 200_000_000L;
    private static final long FIRST_LINE_NANOS = 2_000_000_000L;
    private static final long LONGEST_LINE_NANOS = 60_000_000_000L;
    private static final int BAR_WIDTH = 20;

    private final Terminal terminal;
    private final boolean interactive;
    private final LongSupplier clock;
    private final long started;
    private long due;
    private boolean barShown;

    ProgressDisplay(Terminal terminal, boolean interactive, LongSupplier nanoClock) {
        this.terminal = terminal;
        this.interactive = interactive;
        this.clock = nanoClock;
        this.started = nanoClock.getAsLong();
        this.due = interactive ? BAR_NANOS : FIRST_LINE_NANOS;
    }

    void update(int filesDone, int files, double share, double audioSeconds) {
        long elapsed = clock.getAsLong() - started;
        if (elapsed < due) {
            return;
        }
        // Lines come ever more rarely, so that the log of a night's run stays short.
        due = elapsed + (interactive ? BAR_NANOS : Math.min(elapsed, LONGEST_LINE_NANOS));
        double seconds = elapsed / 1e9;
        String text = (int) (100 * share) + "%  " + filesDone + "/" + files + " files  " + speed(audioSeconds, seconds)
                + (share > 0 ? "  " + duration(seconds * (1 - share) / share) + " left" : "");
        if (interactive) {
            int filled = (int) (share * BAR_WIDTH);
            terminal.status("[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] " + text);
            barShown = true;
        } else {
            terminal.line(text);
        }
    }

    /** Removes the bar, and returns the seconds since the start. */
    double finish() {
        if (barShown) {
            terminal.status("");
        }
        return (clock.getAsLong() - started) / 1e9;
    }

    static String speed(double audioSeconds, double seconds) {
        double ratio = audioSeconds / seconds;
        return (ratio < 10 ? String.valueOf(Math.round(10 * ratio) / 10.0) : String.valueOf(Math.round(ratio)))
                + "x real time";
    }

    static String duration(double seconds) {
        long whole = Math.round(seconds);
        if (whole < 60) {
            return Math.round(10 * seconds) / 10.0 + " s";
        }
        return whole < 3600
                ? whole / 60 + " min " + whole % 60 + " s"
                : whole / 3600 + " h " + whole / 60 % 60 + " min";
    }
}
