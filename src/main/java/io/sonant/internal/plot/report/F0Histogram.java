package io.sonant.internal.plot.report;

import io.sonant.internal.plot.Labels;

/** Voiced time by F0, in steps of 5 cents from A-1 (13.75 Hz) over nine octaves, drawn as a bar for each semitone. */
final class F0Histogram {
    private static final double LOWEST_HZ = 13.75;
    private static final int SEMITONES = 108;
    private static final int STEPS = 20;
    private static final int WIDTH = 1000;
    private static final int HEIGHT = 170;
    private static final int LEFT = 56;
    private static final int TOP = 24;

    private final double[] seconds = new double[SEMITONES * STEPS + 1];
    private double total;

    void add(double[] voicedHz, double hopSeconds) {
        for (double hz : voicedHz) {
            long step = Math.round(12 * STEPS * Math.log(hz / LOWEST_HZ) / Math.log(2));
            seconds[(int) Math.max(0, Math.min(seconds.length - 1, step))] += hopSeconds;
        }
        total += voicedHz.length * hopSeconds;
    }

    /** All voiced time. */
    double seconds() {
        return total;
    }

    /** The F0 under which this share of the voiced time lies. */
    double quantile(double share) {
        int step = 0;
        double below = seconds[0];
        while (below < share * total && step < seconds.length - 1) {
            below += seconds[++step];
        }
        return hertz((double) step / STEPS);
    }

    /** The chart, over the whole octaves that hold any voiced time. */
    String svg() {
        if (total == 0) {
            return "<p>No frame has an F0.</p>";
        }
        double[] percent = new double[SEMITONES + 1];
        int first = SEMITONES;
        int last = 0;
        double highest = 0;
        for (int step = 0; step < seconds.length; step++) {
            int bar = (step + STEPS / 2) / STEPS;
            percent[bar] += 100 * seconds[step] / total;
            highest = Math.max(highest, percent[bar]);
            first = seconds[step] > 0 ? Math.min(first, bar / 12 * 12) : first;
            last = seconds[step] > 0 ? Math.min(SEMITONES, bar / 12 * 12 + 12) : last;
        }
        double top = 2 * Math.ceil(highest / 2);
        double pitch = (double) (WIDTH - LEFT - 24) / (last - first + 1);
        StringBuilder svg = new StringBuilder("<svg role='img' aria-label='Share of voiced time by F0' viewBox='0 0 ");
        svg.append(WIDTH + " " + (TOP + HEIGHT + 44) + "'>\n");
        for (int half = 0; half <= 2; half++) {
            int y = TOP + HEIGHT - half * HEIGHT / 2;
            svg.append("<path d='M" + LEFT + " " + y + "H" + (WIDTH - 24) + "'/>");
            svg.append(text(LEFT - 8, y + 4, "end", number(top * half / 2) + " %"));
        }
        for (int bar = first; bar <= last; bar++) {
            double x = LEFT + (bar - first) * pitch;
            // Even one stray frame leaves a mark.
            double height = percent[bar] > 0 ? Math.max(1, HEIGHT * percent[bar] / top) : 0;
            svg.append("<rect x='" + number(x + 1) + "' y='" + number(TOP + HEIGHT - height) + "' width='"
                    + number(pitch - 2) + "' height='" + number(height) + "'><title>" + number(hertz(bar)) + " Hz: "
                    + Labels.number(percent[bar], 2) + " %</title></rect>\n");
            if (bar % 6 == 0) {
                svg.append(text(x + pitch / 2, TOP + HEIGHT + 18, "middle", Labels.number(hertz(bar), 0)));
            }
        }
        svg.append(text(WIDTH / 2.0, TOP + HEIGHT + 38, "middle", "F0 (Hz), a bar for each semitone"));
        return svg.append(text(LEFT, 12, "start", "Share of voiced time"))
                .append("</svg>")
                .toString();
    }

    private static double hertz(double semitones) {
        return LOWEST_HZ * Math.pow(2, semitones / 12);
    }

    static String text(double x, int y, String anchor, String content) {
        return "<text x='" + number(x) + "' y='" + y + "' text-anchor='" + anchor + "'>" + content + "</text>\n";
    }

    private static String number(double value) {
        return Labels.number(value, 1);
    }
}
