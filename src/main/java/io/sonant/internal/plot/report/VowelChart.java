package io.sonant.internal.plot.report;

import io.sonant.internal.plot.Labels;

/**
 * Voiced time by F1 and F2, in cells of a twelfth of an octave. Both axes are reversed, as phoneticians draw them, so that
 * a vowel lies where the tongue is.
 */
final class VowelChart {
    private static final Axis F1 = new Axis(180, 36, 9, new int[] {200, 300, 400, 500, 700, 1000, 1400});
    private static final Axis F2 = new Axis(500, 36, 15, new int[] {600, 800, 1000, 1500, 2000, 3000});
    private static final int LEFT = 56;
    private static final int TOP = 10;

    private final double[][] seconds = new double[F1.cells][F2.cells];
    private double most;

    /** An axis from {@code lowestHz} up, with cells of {@code size} in the picture. */
    @SuppressWarnings("ArrayRecordComponent") // Constants.
    private record Axis(double lowestHz, int cells, int size, int[] ticks) {
        double cell(double hz) {
            return 12 * Math.log(hz / lowestHz) / Math.log(2);
        }

        /** What lies beyond the axis counts in its last cell. */
        int index(double hz) {
            return (int) Math.max(0, Math.min(cells - 1, cell(hz)));
        }

        String middleHz(int index) {
            return Labels.number(lowestHz * Math.pow(2, (index + 0.5) / 12), 0);
        }
    }

    /** Counts the frames that have both formants, of an array of shape [frames][4]. */
    void add(float[] formants, double hopSeconds) {
        for (int i = 0; i < formants.length; i += 4) {
            if (formants[i] > 0 && formants[i + 1] > 0) {
                double[] row = seconds[F1.index(formants[i])];
                int column = F2.index(formants[i + 1]);
                row[column] += hopSeconds;
                most = Math.max(most, row[column]);
            }
        }
    }

    /** The chart under its heading, or nothing if no frame had formants. */
    String html() {
        if (most == 0) {
            return "";
        }
        int width = F2.cells * F2.size;
        int height = F1.cells * F1.size;
        StringBuilder svg =
                new StringBuilder("\n<h2>F1 by F2</h2>\n<svg role='img' aria-label='Voiced time by F1 and F2'"
                        + " style='max-width: 720px' viewBox='0 0 " + (LEFT + width + 24) + " " + (TOP + height + 44)
                        + "'>\n");
        for (int hz : F1.ticks) {
            int y = TOP + (int) Math.round(F1.cell(hz) * F1.size);
            svg.append("<path d='M" + LEFT + " " + y + "h" + width + "'/>"
                    + F0Histogram.text(LEFT - 6, y + 4, "end", "" + hz));
        }
        for (int hz : F2.ticks) {
            long x = LEFT + width - Math.round(F2.cell(hz) * F2.size);
            svg.append("<path d='M" + x + " " + TOP + "v" + height + "'/>"
                    + F0Histogram.text((double) x, TOP + height + 16, "middle", "" + hz));
        }
        for (int row = 0; row < F1.cells; row++) {
            for (int column = 0; column < F2.cells; column++) {
                if (seconds[row][column] > 0) {
                    svg.append("<rect x='" + (LEFT + width - (column + 1) * F2.size) + "' y='" + (TOP + row * F1.size)
                            + "' width='" + F2.size + "' height='" + F1.size + "' opacity='"
                            + Labels.number(Math.sqrt(seconds[row][column] / most), 2) + "'><title>F1 "
                            + F1.middleHz(row)
                            + " Hz, F2 " + F2.middleHz(column) + " Hz: " + Labels.number(seconds[row][column], 3)
                            + " s</title></rect>\n");
                }
            }
        }
        return svg.append(F0Histogram.text(
                        LEFT + width / 2.0, TOP + height + 36, "middle", "F2 (Hz); a stronger colour is more time"))
                .append("<g transform='rotate(-90)'>" + F0Histogram.text(-TOP - height / 2.0, 12, "middle", "F1 (Hz)"))
                .append("</g></svg>")
                .toString();
    }
}
