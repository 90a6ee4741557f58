package io.sonant.internal.plot.report;

import io.sonant.data.SonantException;
import io.sonant.internal.analysis.features.Revisions;
import io.sonant.internal.io.files.AtomicFiles;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.files.InputFile;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.io.results.FailureList;
import io.sonant.internal.io.results.ResultFolder;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Writes the report of a folder that {@code analyze} filled. Each file's row goes to disk as it is read, as JSON in the
 * page's head; the totals follow in the body. The page's script shows one page of rows at a time, as text only.
 */
public final class Report {
    private static final String FILE_NAME = "report.html";
    private static final int BUFFER_CHARACTERS = 1 << 16;
    private static final int TITLE_WITHIN_BYTES = 1024;

    private final Path folder;
    private final AtomicFiles.Pending page;
    private final StringBuilder buffer = new StringBuilder();
    private final Totals totals = new Totals();

    private Report(Path folder, AtomicFiles.Pending page) {
        this.folder = folder;
        this.page = page;
    }

    /** Writes {@code report.html} in the folder, and gives its path. What is damaged is listed there, with a warning. */
    public static Path write(Path folder, Consumer<String> warnings) {
        ResultFolder results = new ResultFolder(folder);
        Path html = folder.resolve(FILE_NAME);
        refuseOtherPage(html);
        try (AtomicFiles.Pending page = AtomicFiles.begin(html)) {
            Totals totals = new Report(folder, page).fill(results);
            page.commit();
            if (totals.count(Finding.OLDER) > 0) {
                warnings.accept(Revisions.warning(Stem.display(folder), totals.count(Finding.OLDER)));
            }
            int damaged = totals.count(Finding.DAMAGED);
            if (damaged > 0) {
                warnings.accept(
                        Stem.display(folder) + ": " + damaged + " damaged, as the report lists; run analyze again");
            }
        }
        return html;
    }

    private static void refuseOtherPage(Path html) {
        if (html.toFile().length() > 0) {
            try (InputFile page = InputFile.open(html)) {
                if (!page.text(0, TITLE_WITHIN_BYTES).contains("<title>Sonant report: ")) {
                    throw new SonantException(
                            Stem.display(html) + ": is not Sonant's report and would be lost; move or rename it");
                }
            } catch (IOException e) {
                throw FileErrors.reading(Stem.display(html), e);
            }
        }
    }

    private Totals fill(ResultFolder results) {
        // The template is cut at its slots before any user's text is near it.
        String[] parts = resource("report.html").split("\\{\\{\\w+}}", -1);
        Path absolute = folder.toAbsolutePath().normalize();
        String title = Totals.escape(Stem.display(Objects.requireNonNullElse(absolute.getFileName(), absolute)));
        buffer.append(parts[0])
                .append(title)
                .append(parts[1])
                .append(resource("report.css"))
                .append(parts[2]);
        addFailures();
        results.forEach(
                (stem, manifest) -> FileSummary.of(Stem.display(stem), manifest),
                this::add,
                (stem, cause) -> add(damaged(Stem.display(stem), cause)));
        if (totals.rows() == 0) {
            throw results.empty();
        }
        buffer.append(parts[3]).append(title).append(parts[4]).append(totals.html());
        buffer.append(parts[5]).append(resource("report.js")).append(parts[6]);
        flush();
        return totals;
    }

    private void addFailures() {
        List<FileSummary> failures = new ArrayList<>();
        try {
            FailureList.read(folder)
                    .forEach((source, error) -> failures.add(FileSummary.broken(source, Finding.FAILED, error)));
        } catch (SonantException e) {
            failures.add(damaged(FailureList.FILE_NAME, e));
        }
        failures.forEach(this::add);
    }

    private FileSummary damaged(String name, SonantException cause) {
        String message = String.valueOf(cause.getMessage());
        String place = Stem.display(folder) + folder.getFileSystem().getSeparator();
        return FileSummary.broken(
                name, Finding.DAMAGED, message.substring(message.startsWith(place) ? place.length() : 0));
    }

    private void add(FileSummary file) {
        buffer.append(totals.rows() > 0 ? ",\n" : "").append(file.json());
        totals.add(file);
        if (buffer.length() > BUFFER_CHARACTERS) {
            flush();
        }
    }

    private void flush() {
        page.write(StandardCharsets.UTF_8.encode(buffer.toString()));
        buffer.setLength(0);
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
