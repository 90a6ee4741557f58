package io.sonant.internal.io.f0;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.FrameGrid;
import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.text.NumberTable;
import io.sonant.internal.options.AnalysisKeys;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Finds time, F0 and voicing among the columns of a text file: by their names, or else by the table's shape. */
final class F0Columns {
    private static final int MIDI_OF_A0 = 21;

    private final NumberTable table;
    private final ColumnNames names;
    private final FrameGrid grid;
    private final Consumer<String> warnings;
    private int time;
    private int f0;
    private int flag;
    private int confidence;
    private List<Double> usualSteps = List.of();

    private F0Columns(NumberTable table, FrameGrid grid, Consumer<String> warnings) {
        this.table = table;
        this.names = new ColumnNames(table);
        this.grid = grid;
        this.warnings = warnings;
        f0 = names.f0();
        time = names.only(f0 >= 0 && names.is(f0, ColumnNames.SMILE_F0) ? ColumnNames.SMILE_TIME : ColumnNames.TIME);
        flag = names.first(ColumnNames.FLAG);
        confidence = names.first(ColumnNames.CONFIDENCE);
    }

    static F0Values read(NumberTable table, AnalysisOptions options, FrameGrid grid, Consumer<String> warnings)
            throws BadFileException {
        if (table.rows() == 1 && table.columns() > 3 && table.name(0).isEmpty()) {
            double[] values = new double[table.columns()];
            Arrays.setAll(values, column -> table.get(0, column));
            return new F0Values(values, column -> "column " + (column + 1));
        }
        F0Columns columns = new F0Columns(table, grid, warnings);
        columns.findByShape();
        columns.checkNames(options);
        return columns.values();
    }

    /** Settles the columns that the header leaves open. */
    private void findByShape() throws BadFileException {
        boolean isVoicedFrames = time < 0 && f0 >= 0 && (flag >= 0 || confidence >= 0);
        if (table.columns() == 1) {
            checkLoneName();
            f0 = 0;
            time = flag = confidence = -1;
        } else if (table.columns() == 2 && !isVoicedFrames) {
            time = (time == 1 && f0 != 1) || (f0 == 0 && time != 0) ? 1 : 0;
            f0 = 1 - time;
            flag = confidence = -1;
            if (table.name(time).isEmpty() && countsFrames(time)) {
                warnings.accept("the first column counts the rows, and was read as frame numbers, not as seconds");
                time = -1;
            }
        } else if (isGetF0()) {
            f0 = 0;
            flag = 1;
            usualSteps = List.of(0.01);
        } else if (f0 < 0 || time == f0 || (time < 0 && !isVoicedFrames)) {
            throw new BadFileException("line " + table.line(0) + " has " + table.columns() + " columns, and it is not"
                    + " clear which are seconds and Hz; keep those two, or name the columns in a header, as time, f0,"
                    + " voiced or confidence");
        }
    }

    /** What the get_f0 of ESPS and Snack writes, as in PTDB-TUG: F0, a voicing flag, the level and a correlation. */
    private boolean isGetF0() {
        return table.columns() == 4
                && table.name(0).isEmpty()
                && isZeroOrOne(1)
                && Arrays.stream(table.column(3)).allMatch(correlation -> Math.abs(correlation) <= 1.01)
                && IntStream.range(0, table.rows()).allMatch(row -> table.get(row, 1) == 0 || table.get(row, 0) > 10);
    }

    private boolean countsFrames(int column) {
        return table.rows() > 2 * F0Times.FRAME_SLACK
                && Math.abs(table.rows() - grid.frames()) <= F0Times.FRAME_SLACK
                && table.countsRows(column);
    }

    private boolean isZeroOrOne(int column) {
        return Arrays.stream(table.column(column)).allMatch(value -> value == 0 || value == 1 || Double.isNaN(value));
    }

    private void checkLoneName() throws BadFileException {
        String name = table.name(0);
        if (time == 0 && f0 < 0 && name.strip().matches("(?i)(time|sec)\\S*( \\S+)?")) {
            throw new BadFileException("its only column is " + FileErrors.quote(name) + "; add a column of F0 in Hz");
        }
        if (f0 < 0 && !name.isEmpty() && table.rows() == grid.frames() - 1) {
            throw new BadFileException("starts with " + FileErrors.quote(name)
                    + " and is one value short, so that may be a header or the first frame; write 0 for an"
                    + " unvoiced frame, or name the column f0");
        }
    }

    private void checkNames(AnalysisOptions options) throws BadFileException {
        boolean isTitle = table.columns() == 1 && names.f0() < 0;
        if (names.is(f0, ColumnNames.OTHER_UNIT) && !isTitle && options.f0Unit().isEmpty()) {
            throw new BadFileException("the column " + FileErrors.quote(table.name(f0))
                    + " is not in Hz; convert it, or set " + AnalysisKeys.F0_UNIT + " if it is log or midi");
        }
        if (flag >= 0 && Arrays.stream(table.column(flag)).allMatch(Double::isNaN)) {
            throw new BadFileException("the column " + FileErrors.quote(table.name(flag))
                    + " holds no flags; write 1 or true where voiced, and 0 or false elsewhere");
        }
        if (flag < 0
                && confidence >= 0
                && Arrays.stream(table.column(confidence)).allMatch(Double::isNaN)
                && Arrays.stream(table.column(f0)).anyMatch(value -> value > 0)) {
            throw new BadFileException("the column " + FileErrors.quote(table.name(confidence))
                    + " holds no numbers; fill it with values from 0 to 1, or remove it");
        }
        if (time >= 0
                && names.is(f0, ColumnNames.SMILE_F0)
                && options.f0OffsetMs().isEmpty()) {
            warnings.accept(
                    "openSMILE's times usually mark the left edge of a window of 50 or 60 ms, and are read as its"
                            + " centre; set " + AnalysisKeys.F0_OFFSET_MS
                            + " to half the window, or to 0 if they are centres");
        }
        if (flag < 0 && names.first(ColumnNames.UNCLEAR_FLAG) >= 0) {
            warnings.accept("the column \"uv\" is not used, because tools disagree on its meaning; name it voiced or"
                    + " unvoiced, whichever its 1 means");
        }
    }

    private F0Values values() {
        int[] rows = time < 0
                ? rowsThatAreFrames()
                : IntStream.range(0, table.rows()).toArray();
        double[] values = column(f0, rows);
        if (names.is(f0, ColumnNames.FROM_A0)) {
            Arrays.setAll(values, i -> values[i] > 0 ? values[i] + MIDI_OF_A0 : 0);
        }
        F0Values file = new F0Values(values, i -> "line " + table.line(rows[i]));
        file.unit = names.unit(f0);
        file.usualSteps = usualSteps;
        if (time >= 0) {
            double perSecond = names.is(time, ColumnNames.MILLISECONDS) ? 1000 : 1;
            file.at(Arrays.stream(column(time, rows)).map(t -> t / perSecond).toArray());
        }
        file.confidence = confidence >= 0 ? column(confidence, rows) : null;
        if (flag >= 0) {
            boolean inverted = names.is(flag, ColumnNames.UNVOICED);
            double[] voiced = Arrays.stream(column(flag, rows))
                    .map(value -> inverted ? 1 - value : value)
                    .toArray();
            // A model's voicing is a probability, whatever its column is called.
            if (Arrays.stream(voiced).anyMatch(value -> value > 0 && value < 1)) {
                file.confidence = voiced;
            } else {
                file.flags = voiced;
            }
        }
        return file;
    }

    private double[] column(int column, int[] rows) {
        return Arrays.stream(rows).mapToDouble(row -> table.get(row, column)).toArray();
    }

    /** Empty lines are unvoiced frames, unless the number of frames shows that they are only spacing. */
    private int[] rowsThatAreFrames() {
        int[] filled = IntStream.range(0, table.rows())
                .filter(row -> !table.isBlank(row))
                .toArray();
        if (filled.length == grid.frames()) {
            return filled;
        }
        int from = 0;
        int to = table.rows();
        while (to - from > grid.frames() && table.isBlank(to - 1)) {
            to--;
        }
        while (to - from > grid.frames() && table.isBlank(from)) {
            from++;
        }
        return IntStream.range(from, to).toArray();
    }
}
