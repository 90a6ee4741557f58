package io.sonant.data;

import java.util.Map;

/** How the writing of a table ended. Only Sonant implements this interface, and it may gain methods. */
public interface TableSummary {
    /** The number of rows under the header. */
    long rows();

    /** For each recording that was left out, by its stem, one line with the file, the cause and the remedy. */
    Map<String, String> failures();
}
