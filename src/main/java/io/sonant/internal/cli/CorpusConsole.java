package io.sonant.internal.cli;

import io.sonant.Sonant;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.CorpusListener;
import io.sonant.data.CorpusOptions;
import io.sonant.data.CorpusSummary;
import io.sonant.data.SonantException;
import io.sonant.internal.io.results.FailureList;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;

/** Runs a corpus for a command: progress, a line for each warning and failure, a summary and the exit status. */
final class CorpusConsole implements CorpusListener {
    private final BaseCommand command;
    private final ProgressDisplay progress;
    private boolean timed;
    private boolean onlyOptionsFailed = true;

    CorpusConsole(BaseCommand command) {
        this.command = command;
        this.progress = new ProgressDisplay(command.terminal(), Terminal.isInteractive(), System::nanoTime);
    }

    int run(Sonant sonant, CorpusOptions corpus, AnalysisOptions options) {
        return run(sonant, corpus, "analysed", () -> sonant.analyze(corpus, options, this));
    }

    /** Runs work that reports to this console; {@code done} is its word in the summary. */
    int run(Sonant sonant, CorpusOptions corpus, String done, Supplier<CorpusSummary> work) {
        timed = !sonant.isEmulated();
        CorpusSummary summary;
        double seconds;
        try {
            summary = work.get();
        } finally {
            seconds = progress.finish();
        }
        int failed = summary.failures().size();
        String line = summary.analysed() + " " + done + ", " + summary.skipped() + " skipped, " + failed + " failed";
        if (summary.analysed() > 0 && timed) {
            line += "; " + ProgressDisplay.duration(summary.audioSeconds()) + " of audio in "
                    + ProgressDisplay.duration(seconds) + ", " + ProgressDisplay.speed(summary.audioSeconds(), seconds);
        }
        Path list = corpus.output().resolve(FailureList.FILE_NAME);
        command.terminal().line(line + (failed > 0 && Files.exists(list) ? "; see " + list : ""));
        if (failed == 0) {
            return BaseCommand.DONE;
        }
        // Options that fit no file at all, such as too small an FFT, are a wrong call.
        return onlyOptionsFailed && summary.analysed() + summary.skipped() == 0
                ? BaseCommand.WRONG_CALL
                : BaseCommand.INPUT_FAILED;
    }

    @Override
    public void progress(int filesDone, int files, double share, double audioSeconds) {
        if (timed) {
            progress.update(filesDone, files, share, audioSeconds);
        }
    }

    @Override
    public void warning(String message) {
        command.warn(message);
    }

    @Override
    public void failure(SonantException cause) {
        onlyOptionsFailed &= cause.getCause() instanceof IllegalArgumentException;
        command.fail(String.valueOf(cause.getMessage()), cause);
    }
}
