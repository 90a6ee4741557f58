package io.sonant.internal.corpus;

import io.sonant.data.SonantException;
import io.sonant.internal.io.files.Endings;
import io.sonant.internal.io.files.FileErrors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a list with further columns, such as {@code path|speaker|text}, names its recordings.
 *
 * @param prefix the folder that the list leaves out, as LJ Speech's and Common Voice's do
 * @param suffix the ending that it leaves out
 */
record ListColumns(char separator, int column, String prefix, String suffix) {
    private static final String SEPARATORS = "|\t,; ";
    private static final List<String> FOLDERS = List.of("", "wavs/", "wav/", "clips/", "audio/");
    private static final List<String> ENDINGS = List.of("", ".wav", ".flac", ".mp3");
    private static final int MOST_COLUMNS = 8;
    private static final Pattern TITLE = Pattern.compile("(?i)[a-z_ ]*(path|file|name|id|audio|wav|utt|clip)[a-z_ ]*");

    /** The first reading of a line that names a file. */
    static Optional<ListColumns> of(String line, Predicate<String> namesAFile) {
        for (char separator : SEPARATORS.toCharArray()) {
            List<String> cells = cells(line, separator);
            // Among words, any may happen to be a file's name.
            int columns = Math.min(cells.size(), separator == ' ' ? 1 : MOST_COLUMNS);
            for (int column = 0; column < columns && (cells.size() > 1 || separator == ' '); column++) {
                String cell = cells.get(column);
                for (String prefix : cell.isEmpty() ? List.<String>of() : FOLDERS) {
                    for (String suffix : Endings.isAudio(cell) ? List.of("") : ENDINGS) {
                        if (Endings.isAudio(cell + suffix) && namesAFile.test(prefix + cell + suffix)) {
                            return Optional.of(new ListColumns(separator, column, prefix, suffix));
                        }
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** The path that a line names. */
    String path(String line) {
        String cell = cell(line);
        if (cell.isEmpty()) {
            throw new SonantException(
                    FileErrors.quote(line) + " has no recording in column " + (column + 1) + "; correct the line");
        }
        return prefix + cell + suffix;
    }

    /** Whether a line could be the names of the columns. */
    boolean isHeader(String line) {
        return TITLE.matcher(cell(line)).matches();
    }

    private String cell(String line) {
        List<String> cells = cells(line, separator);
        return column < cells.size() ? cells.get(column) : "";
    }

    /** Quotes count only around a whole cell, since transcripts have stray ones. */
    private static List<String> cells(String line, char separator) {
        String between = Pattern.quote(String.valueOf(separator));
        Matcher cell = Pattern.compile("\\G(?:\"((?:[^\"]++|\"\")*+)\"|([^" + between + "]*+))(" + between + "|$)")
                .matcher(line);
        List<String> cells = new ArrayList<>();
        while (cell.find()) {
            cells.add(
                    cell.group(1) != null
                            ? cell.group(1).replace("\"\"", "\"")
                            : cell.group(2).strip());
            if (cell.group(3).isEmpty()) {
                break;
            }
        }
        return cells;
    }
}
