package io.sonant.internal.io.f0;

import io.sonant.data.FrameGrid;
import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.text.NumberTable;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds time and F0 among the columns of a text file: by their names if it has a header, else by their order. */
final class F0Columns {
    private static final Pattern TIME = word("t|s|secs?|seconds?|ms|msec|milliseconds?|(frame)?times?|timestamp");
    private static final Pattern F0 = word("f0|pitch|freq|frequency|hz");
    private static final Pattern MILLISECONDS = word("ms|msec|milliseconds?");
    private static final Pattern OTHER_UNIT = word("khz|midi|cents?|semitones?|st|mel|erb|log|logf0|lf0");

    private F0Columns() {}

    static F0Points points(NumberTable table, FrameGrid grid, Consumer<String> warnings) throws BadFileException {
        if (table.rows() == 1 && table.columns() > 3 && table.name(0).isEmpty()) {
            double[] hz = new double[table.columns()];
            Arrays.setAll(hz, column -> table.get(0, column));
            return F0Points.perFrame(hz, column -> "column " + (column + 1), grid, warnings);
        }
        int time = onlyColumn(table, TIME);
        int f0 = onlyColumn(table, F0);
        if (table.columns() == 1) {
            if (time == 0 && f0 < 0 && table.name(0).strip().matches("(?i)(time|sec)\\S*( \\S+)?")) {
                throw new BadFileException(
                        "its only column is " + FileErrors.quote(table.name(0)) + "; add a column of F0 in Hz");
            }
            if (f0 < 0 && !table.name(0).isEmpty() && table.rows() == grid.frames() - 1) {
                throw new BadFileException("starts with " + FileErrors.quote(table.name(0))
                        + " and is one value short, so that may be a header or the first frame; write 0 for an"
                        + " unvoiced frame, or name the column f0");
            }
            return perFrame(table, 0, grid, warnings);
        }
        if (table.columns() == 2) {
            time = (time == 1 && f0 != 1) || (f0 == 0 && time != 0) ? 1 : 0;
            f0 = 1 - time;
        } else if (time < 0 || f0 < 0 || time == f0) {
            throw new BadFileException("line " + table.line(0) + " has " + table.columns() + " columns, and it is not"
                    + " clear which are seconds and Hz; keep those two, or name them time and f0 in a header");
        }
        boolean fitsFrames = Math.abs(table.rows() - grid.frames()) <= F0Points.FRAME_SLACK;
        if (table.name(time).isEmpty()
                && table.rows() > 2 * F0Points.FRAME_SLACK
                && fitsFrames
                && table.countsRows(time)) {
            warnings.accept("the first column counts the rows, and was read as frame numbers, not as seconds");
            return perFrame(table, f0, grid, warnings);
        }
        double[] seconds = table.column(time);
        if (isNamed(table, time, MILLISECONDS)) {
            Arrays.setAll(seconds, row -> seconds[row] / 1000);
        }
        return new F0Points(seconds, hz(table, f0), row -> "line " + table.line(row));
    }

    private static F0Points perFrame(NumberTable table, int column, FrameGrid grid, Consumer<String> warnings)
            throws BadFileException {
        int[] rows = rowsThatAreFrames(table, grid.frames());
        double[] all = hz(table, column);
        double[] hz = new double[rows.length];
        Arrays.setAll(hz, frame -> all[rows[frame]]);
        return F0Points.perFrame(hz, frame -> "line " + table.line(rows[frame]), grid, warnings);
    }

    /** Empty lines are unvoiced frames, unless the number of frames shows that they are only spacing. */
    private static int[] rowsThatAreFrames(NumberTable table, int frames) {
        int[] filled = IntStream.range(0, table.rows())
                .filter(row -> !table.isBlank(row))
                .toArray();
        if (filled.length == frames) {
            return filled;
        }
        int from = 0;
        int to = table.rows();
        while (to - from > frames && table.isBlank(to - 1)) {
            to--;
        }
        while (to - from > frames && table.isBlank(from)) {
            from++;
        }
        return IntStream.range(from, to).toArray();
    }

    private static double[] hz(NumberTable table, int column) throws BadFileException {
        if (isNamed(table, column, OTHER_UNIT) && table.columns() > 1) {
            throw new BadFileException(
                    "the column " + FileErrors.quote(table.name(column)) + " is not in Hz; convert it to Hz");
        }
        return table.column(column);
    }

    /** The one column with such a name, or -1. */
    private static int onlyColumn(NumberTable table, Pattern name) {
        int[] found = IntStream.range(0, table.columns())
                .filter(c -> isNamed(table, c, name))
                .toArray();
        return found.length == 1 ? found[0] : -1;
    }

    private static boolean isNamed(NumberTable table, int column, Pattern name) {
        return name.matcher(table.name(column).toLowerCase(Locale.ROOT)).find();
    }

    private static Pattern word(String alternatives) {
        return Pattern.compile("(?<![a-z])(" + alternatives + ")(?![a-z])");
    }
}
