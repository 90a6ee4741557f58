package io.sonant.internal.corpus;

import io.sonant.data.SonantException;
import io.sonant.internal.io.files.Fingerprint;
import io.sonant.internal.io.results.FailureList;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * One run's part in an output folder's {@link FailureList}. A run that finishes replaces the list of earlier runs, but
 * adds to that of a run beside it. One that is stopped only adds.
 */
final class FailureRecord {
    private final OutputFolder output;
    private final Tally tally;
    private final String stampAtStart;

    FailureRecord(OutputFolder output, Tally tally) {
        this.output = output;
        this.tally = tally;
        stampAtStart = stamp();
    }

    void finished(List<Entry> entries) {
        write(false, entries);
    }

    void stopped() {
        OutputFolder.despiteInterrupt(() -> write(true, List.of()));
    }

    private void write(boolean keepEarlier, List<Entry> settled) {
        try (OutputFolder.Turn unused = output.turnFor(Path.of(FailureList.FILE_NAME))) {
            Map<String, String> failures = new TreeMap<>();
            if (keepEarlier || !stamp().equals(stampAtStart)) {
                failures.putAll(FailureList.read(output.path()));
                for (Entry entry : settled) {
                    failures.remove(entry.name());
                }
            }
            failures.putAll(tally.summary().failures());
            FailureList.write(output.path(), failures);
        } catch (SonantException e) {
            tally.warning(String.valueOf(e.getMessage()));
        }
    }

    private String stamp() {
        Path file = output.path().resolve(FailureList.FILE_NAME);
        try {
            return Files.exists(file) ? Fingerprint.stamp(file) : "";
        } catch (SonantException justRemoved) {
            return "";
        }
    }
}
