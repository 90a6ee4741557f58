package io.sonant.internal.io.text;

import io.sonant.internal.io.files.FileErrors;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Columns of numbers from a text file as people and spreadsheets save it: in any Unicode encoding, with titles, a
 * header, comments and quotes, separated by commas, semicolons, tabs, bars or spaces, with decimal points or commas.
 * An empty cell, NaN, NA and --undefined-- read as NaN, and so does an empty line if there is only one column. In a
 * column of words, true and false read as 1 and 0, and any other as NaN. Columns
 * of row numbers, and spare empty ones, are left out. Immutable.
 */
public final class NumberTable {
    private final List<String> header;
    private final int stride;
    private final int rows;
    private final double[] values;
    private final int[] lines;
    private final BitSet blankRows;
    private final List<Integer> kept = new ArrayList<>();
    private final int firstRow;

    NumberTable(List<String> header, int stride, int rows, double[] values, int[] lines, BitSet blankRows) {
        this.header = header;
        this.stride = stride;
        this.values = values;
        this.lines = lines;
        this.blankRows = blankRows;
        // The header that pandas gives to two unnamed columns is "0,1", above a row that also starts at 0.
        boolean numberedHeader = stride == 2 && rows > 1 && values[0] == 0 && values[1] == 1 && values[2] == 0;
        this.firstRow = numberedHeader && header.isEmpty() ? 1 : 0;
        this.rows = rows - firstRow;
        for (int c = 0; c < stride; c++) {
            kept.add(c);
        }
        for (int c = stride - 1; c >= 0; c--) {
            // An empty column after times is kept: it is a recording with no voice in it.
            if (name(c).isEmpty() && columns() > (c == 1 && increases(0) ? 2 : 1) && isEmpty(c)) {
                kept.remove(c);
            }
        }
        boolean namedAsIndex = !header.isEmpty() && name(0).matches("(?i)|index|idx|frame|Unnamed: 0");
        if (columns() > (namedAsIndex ? 1 : 2) && (namedAsIndex || (header.isEmpty() && rows > 1)) && countsRows(0)) {
            kept.remove(0);
        }
    }

    /** Reads a file that has at least one row of numbers. */
    public static NumberTable read(Path path) {
        try {
            TableParser parser = new TableParser(SeparatorSurvey.find(path));
            TextFiles.forEachLine(path, parser::accept);
            return parser.finish();
        } catch (IOException e) {
            throw FileErrors.reading(path, e);
        }
    }

    /** The number of rows, at least 1. */
    public int rows() {
        return rows;
    }

    /** The number of columns, at least 1. */
    public int columns() {
        return kept.size();
    }

    /** A column's name in the header, or "". */
    public String name(int column) {
        return header.isEmpty() ? "" : header.get(kept.get(column));
    }

    /** One value, NaN if it is missing. */
    public double get(int row, int column) {
        return values[(firstRow + row) * stride + kept.get(column)];
    }

    /** A column's values, NaN where one is missing. */
    public double[] column(int column) {
        double[] result = new double[rows];
        for (int row = 0; row < rows; row++) {
            result[row] = get(row, column);
        }
        return result;
    }

    /** The line of the file that a row came from, counted from 1. */
    public int line(int row) {
        return lines[firstRow + row];
    }

    /** Whether a row is an empty line, which may be an empty cell or only spacing. */
    public boolean isBlank(int row) {
        return blankRows.get(firstRow + row);
    }

    /** Whether a column goes 0, 1, 2 and so on, or 1, 2, 3. */
    public boolean countsRows(int column) {
        int first = get(0, column) == 1 ? 1 : 0;
        for (int row = 0; row < rows; row++) {
            if (get(row, column) != first + row) {
                return false;
            }
        }
        return true;
    }

    private boolean increases(int column) {
        for (int row = 1; row < rows; row++) {
            if (!(get(row, column) > get(row - 1, column))) {
                return false;
            }
        }
        return true;
    }

    private boolean isEmpty(int column) {
        for (int row = 0; row < rows; row++) {
            if (!Double.isNaN(get(row, column))) {
                return false;
            }
        }
        return true;
    }
}
