package io.sonant.internal.cli;

import io.sonant.data.BackendException;
import io.sonant.internal.io.files.Failures;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every command shares: help, warnings, and turning a failure into one line and an exit status. */
@Command(sortOptions = false, abbreviateSynopsis = true, usageHelpWidth = 100)
abstract class BaseCommand implements Callable<Integer> {
    static final int DONE = 0;
    static final int INPUT_FAILED = 1;
    static final int WRONG_CALL = 2;
    static final int INTERRUPTED = 130;

    @Option(names = "--debug", order = 998, description = "Show stack traces.")
    boolean debug;

    @Option(
            names = {"-h", "--help"},
            order = 999,
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    private List<OptionSpec> optionFlags = List.of();
    CommandSpec spec = CommandSpec.create();
    private @Nullable Terminal terminal;

    /** The flags, from {@link OptionFlags}, that the command passes on to the library. */
    List<OptionSpec.Builder> flags() {
        return List.of();
    }

    @Spec
    final void setSpec(CommandSpec spec) {
        this.spec = spec;
        optionFlags = flags().stream().map(OptionSpec.Builder::build).toList();
        optionFlags.forEach(spec::addOption);
    }

    /** The options that the command was called with, for a builder's {@code with}. */
    final Map<String, Object> givenOptions() {
        Map<String, Object> given = new HashMap<>();
        for (OptionSpec flag : optionFlags) {
            if (spec.commandLine().getParseResult().hasMatchedOption(flag)) {
                given.put(flag.longestName().substring(2).replace('-', '_'), flag.getValue());
            }
        }
        return given;
    }

    /** The number of threads that the command asked for. */
    int threads() {
        return 1;
    }

    /** Does the work, and returns the exit status. */
    abstract int run();

    @Override
    public final Integer call() {
        try {
            return run();
        } catch (CancellationException e) {
            terminal().line("stopped; finished files are kept");
            return INTERRUPTED;
        } catch (OutOfMemoryError e) {
            fail(MemoryAdvice.of(e, givenOptions(), threads()), e);
            return INPUT_FAILED;
        } catch (RuntimeException | Error e) {
            fail(Failures.describe(e), e);
            return e instanceof BackendException || e instanceof IllegalArgumentException ? WRONG_CALL : INPUT_FAILED;
        }
    }

    final synchronized Terminal terminal() {
        if (terminal == null) {
            terminal = new Terminal(spec.commandLine().getErr());
        }
        return terminal;
    }

    /** Standard output, for results. */
    final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    /** Prints one line of a result. */
    final void print(String line) {
        out().println(Terminal.printable(line));
        out().flush();
    }

    final void warn(String message) {
        terminal().warning(message);
    }

    /** Prints one line, and the stack trace if it was asked for. */
    final void fail(String message, Throwable cause) {
        terminal().error(message.replace(Failures.REPORT, "run again with --debug and report it"));
        if (debug) {
            cause.printStackTrace(spec.commandLine().getErr());
            spec.commandLine().getErr().flush();
        }
    }
}
