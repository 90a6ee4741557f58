package io.sonant.data;

/** Follows the analysis of a corpus. Calls come from several threads, one at a time. */
public interface CorpusListener {
    /**
     * Work was done.
     *
     * @param filesDone files that are analysed, skipped or failed
     * @param files all files
     * @param share the share of the work that is done, 0 to 1, by the files' sizes
     * @param audioSeconds the sound that this run has analysed so far
     */
    default void progress(int filesDone, int files, double share, double audioSeconds) {}

    /** Something was odd, and the work goes on. The line names the file. */
    default void warning(String message) {}

    /** An input failed, and the others go on. The message names the file. */
    default void failure(SonantException cause) {}
}
