package io.sonant.internal.corpus;

import io.sonant.data.CorpusListener;
import io.sonant.data.CorpusSummary;
import io.sonant.data.SonantException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Counts what a run has done and tells its listener, one call at a time. */
final class Tally {
    /** What opening and committing a file costs, in bytes of audio, so that tiny files count too. */
    private static final long BYTES_PER_FILE = 4096;

    private final CorpusListener listener;
    private final Map<String, String> failures = new TreeMap<>();
    private int files;
    private int filesDone;
    private int analysed;
    private int skipped;
    private int older;
    private double work;
    private double workDone;
    private double audioSeconds;

    record Summary(int analysed, int skipped, Map<String, String> failures, double audioSeconds)
            implements CorpusSummary {}

    Tally(CorpusListener listener) {
        this.listener = listener;
    }

    synchronized void start(List<Entry> entries) {
        files = entries.size();
        for (Entry entry : entries) {
            work += weight(entry);
        }
        report();
    }

    /** A further share of an entry, with so many seconds of sound, is analysed. */
    synchronized void advanced(Entry entry, double share, double seconds) {
        workDone += share * weight(entry);
        audioSeconds += seconds;
        report();
    }

    /** A skipped entry took no work, which must not look like speed. */
    synchronized void ended(Entry entry, CorpusTask.Outcome outcome) {
        if (outcome == CorpusTask.Outcome.DONE) {
            analysed++;
            filesDone++;
            report();
        } else {
            skipped++;
            older += outcome == CorpusTask.Outcome.OLDER ? 1 : 0;
            abandoned(entry);
        }
    }

    /** How many skipped entries have results from an older version. */
    synchronized int older() {
        return older;
    }

    synchronized void abandoned(Entry entry) {
        work -= weight(entry);
        filesDone++;
        report();
    }

    void failed(String input, String causeAndRemedy) {
        failed(input, new SonantException(input + ": " + causeAndRemedy));
    }

    synchronized void failed(String input, SonantException cause) {
        failures.put(input, String.valueOf(cause.getMessage()));
        listener.failure(cause);
    }

    void warning(Entry entry, String message) {
        warning(message.startsWith(entry.name()) ? message : entry.name() + ": " + message);
    }

    synchronized void warning(String message) {
        listener.warning(message);
    }

    synchronized CorpusSummary summary() {
        return new Summary(analysed, skipped, Collections.unmodifiableMap(new TreeMap<>(failures)), audioSeconds);
    }

    private void report() {
        listener.progress(
                filesDone, files, filesDone == files || work <= 0 ? 1 : Math.min(1, workDone / work), audioSeconds);
    }

    private static double weight(Entry entry) {
        return (double) (entry.bytes() + BYTES_PER_FILE);
    }
}
