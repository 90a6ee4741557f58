package io.sonant.internal.io.text;

import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.io.files.FileErrors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Builds a {@link NumberTable} from lines: any titles, perhaps a header, then rows of numbers to the end. */
final class TableParser {
    /** What starts like a number, or stands where a calculation failed, is no column's name. */
    private static final String FAULTY_NUMBER = "(?i)[-+]?(\\.?\\d\\S*|inf|infinity)|#.*";

    private static final String UNIT = "(?i)[(\\[].*[)\\]]|m?s|sec(onds)?|k?hz|db|midi|units?|[-%]?";

    private final char separator;
    private final BitSet labelColumns = new BitSet();
    private final BitSet blankRows = new BitSet();
    private List<String> header = List.of();
    private String headerLine = "";
    private int headerNumber;
    private double[] values = new double[256];
    private int[] lines = new int[256];
    private int rows;
    private int width;
    private String firstWithPoint = "";
    private String firstWithComma = "";

    TableParser(char separator) {
        this.separator = separator;
    }

    boolean accept(String line, int number) throws BadFileException {
        String text = Cells.withoutComment(line);
        if (text.isBlank() && !line.isBlank()) {
            if (width == 0) {
                // numpy.savetxt writes its header as a comment.
                startHeader(line.strip().replaceFirst("^[#%/]+", ""), 0);
            }
            return true;
        }
        List<String> cells = Cells.split(text, separator);
        if (cells.stream().allMatch(String::isEmpty)) {
            if (width <= 1) {
                blankRows.set(rows);
                addRow(List.of(), number);
            }
        } else if (width == 0 && !isFirstRow(cells)) {
            if (!addUnits(cells, number)) {
                startHeader(text, number);
            }
        } else {
            if (width == 0) {
                startRows(cells);
            } else if (width == 1
                    && cells.size() == 2
                    && separator != ','
                    && !cells.get(1).isEmpty()) {
                addSecondColumn();
            }
            addRow(cells, number);
        }
        return true;
    }

    NumberTable finish() throws BadFileException {
        if (width == 0) {
            throw new BadFileException("holds no rows of numbers"
                    + (headerNumber > 0 ? " (line " + headerNumber + " is " + FileErrors.quote(headerLine) + ")" : "")
                    + "; give numbers without units, in columns");
        }
        List<String> names = new ArrayList<>(header);
        if (names.size() == width - 1 && width > 2) {
            // R has no name for its column of row numbers.
            names.add(0, "");
        }
        return new NumberTable(names.size() == width ? names : List.of(), width, rows, values, lines, blankRows);
    }

    private void startHeader(String text, int number) {
        if (number > 0 || headerNumber == 0) {
            headerLine = text;
            headerNumber = number;
            // "Time (s)  F0 (Hz)" is two names.
            header = Cells.split(separator == Cells.SPACES ? text.replaceAll(" ([(\\[])", "$1") : text, separator);
        }
        rows = 0;
        blankRows.clear();
    }

    /** Takes a row of units under the header, so that "time" over "ms" reads as "time (ms)". */
    private boolean addUnits(List<String> cells, int number) {
        if (headerNumber == 0
                || number != headerNumber + 1
                || cells.size() < 2
                || cells.size() != header.size()
                || !cells.stream().allMatch(cell -> cell.matches(UNIT))) {
            return false;
        }
        header = IntStream.range(0, cells.size())
                .mapToObj(c -> header.get(c) + " (" + cells.get(c).replaceAll("[()\\[\\]]", "") + ")")
                .toList();
        return true;
    }

    private boolean isFirstRow(List<String> cells) {
        int numbers = 0;
        int words = 0;
        for (String cell : cells) {
            numbers += Cells.isNumber(cell) ? 1 : 0;
            words += Cells.isNumber(cell) || Cells.isMissing(cell) || (cells.size() > 1 && Cells.isTruth(cell)) ? 0 : 1;
        }
        // These are the headers that pandas gives to unnamed columns.
        if (headerNumber == 0 && (cells.equals(List.of("", "0")) || cells.equals(List.of("", "0", "1")))) {
            return false;
        }
        boolean flagged =
                numbers == 1 && words == 1 && cells.stream().anyMatch(cell -> !Double.isNaN(Cells.flag(cell)));
        return words == 0 || ((numbers >= 2 || flagged) && headerNumber > 0 && cells.size() == header.size());
    }

    private void startRows(List<String> cells) throws BadFileException {
        width = cells.size();
        boolean fits = headerNumber > 0 && header.size() == width;
        boolean restAreNumbers =
                fits && width > 1 && header.subList(1, width).stream().allMatch(Cells::isNumber);
        boolean isNamed = restAreNumbers && width > 2 && !Cells.isNumber(cells.get(0));
        if (fits
                && !isNamed
                && (header.get(0).matches(FAULTY_NUMBER)
                        || (restAreNumbers && header.get(0).matches(".*\\d[.,]\\d+")))) {
            // Not a header, but a first row with a fault in it.
            addRow(header, headerNumber);
        }
        for (int c = 0; c < width; c++) {
            labelColumns.set(c, !Cells.isNumber(cells.get(c)) && !Cells.isMissing(cells.get(c)));
        }
        if (width > 1) {
            rows = 0;
            blankRows.clear();
        }
        if (isNamed) {
            // Not a header, but a first row under the recording's name, as Sonic Annotator writes it.
            labelColumns.set(0);
            addRow(header, headerNumber);
            header = List.of();
        }
    }

    /** The rows so far were times whose empty second cell left no trace. */
    private void addSecondColumn() {
        double[] times = values;
        int count = rows;
        values = new double[2 * times.length];
        width = 2;
        rows = 0;
        for (int row = blankRows.nextClearBit(0); row < count; row = blankRows.nextClearBit(row + 1)) {
            values[2 * rows] = times[row];
            values[2 * rows + 1] = Double.NaN;
            lines[rows++] = lines[row];
        }
        blankRows.clear();
    }

    private void addRow(List<String> cells, int number) throws BadFileException {
        for (int c = Math.max(1, width); c < cells.size(); c++) {
            if (!cells.get(c).isEmpty()) {
                throw new BadFileException("line " + number + " has " + cells.size() + " cells, ending in "
                        + FileErrors.quote(cells.get(cells.size() - 1)) + ", and the first row has " + width
                        + "; give every row the same columns, with 0 where there is no value");
            }
        }
        int stride = Math.max(1, width);
        long needed = (rows + 1L) * stride;
        if (needed > Runtime.getRuntime().maxMemory() / (8 * Double.BYTES) || needed > 1 << 29) {
            throw new BadFileException("has too many numbers to hold in memory; keep only the columns that are needed");
        }
        if (needed > values.length) {
            values = Arrays.copyOf(values, (int) (2 * needed));
        }
        if (rows == lines.length) {
            lines = Arrays.copyOf(lines, 2 * rows);
        }
        for (int c = 0; c < stride; c++) {
            String cell = c < cells.size() ? cells.get(c) : "";
            boolean isWord = labelColumns.get(c) || (c > 1 && Cells.isTruth(cell));
            values[rows * stride + c] = isWord ? Cells.flag(cell) : value(cell, number);
        }
        lines[rows++] = number;
    }

    private double value(String text, int number) throws BadFileException {
        if (Cells.isMissing(text)) {
            return Double.NaN;
        }
        String cell = Cells.isNumber(text) ? text : Cells.withoutGrouping(text);
        if (!Cells.isNumber(cell)) {
            throw new BadFileException(where(cell, number) + ", which is not a number; write numbers without units or"
                    + " thousands separators, and start other lines with #");
        }
        if (firstWithPoint.isEmpty() && cell.indexOf('.') >= 0) {
            firstWithPoint = where(cell, number);
        } else if (firstWithComma.isEmpty() && cell.indexOf(',') >= 0) {
            firstWithComma = where(cell, number);
        }
        if (!firstWithPoint.isEmpty() && !firstWithComma.isEmpty()) {
            throw new BadFileException(firstWithComma + " and " + firstWithPoint
                    + ", so the decimal mark is ambiguous; use one mark, and no thousands separators");
        }
        return Cells.parse(cell);
    }

    private static String where(String cell, int number) {
        return "line " + number + " has " + FileErrors.quote(cell);
    }
}
