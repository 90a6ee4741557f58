package io.sonant.data;

import java.util.Map;

/** How the analysis or the shift of a corpus ended. Only Sonant implements this interface, and it may gain methods. */
public interface CorpusSummary {
    /** The number of files that this run analysed or shifted. */
    int analysed();

    /** The number of files that were already finished with the same source and settings. */
    int skipped();

    /** For each input that failed, one line with the file, the cause and the remedy. */
    Map<String, String> failures();

    /** The duration of the sound that this run analysed, in seconds. */
    double audioSeconds();
}
