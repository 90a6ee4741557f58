package io.sonant.internal.cli;

import io.sonant.data.BackendException;
import io.sonant.internal.io.files.Failures;
import io.sonant.internal.io.files.MemoryAdvice;
import io.sonant.internal.options.Kind;
import io.sonant.internal.options.OptionKey;
import io.sonant.internal.options.OptionTable;
import io.sonant.internal.options.OptionValues;
import io.sonant.internal.options.Spelling;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.LinkedHashMap;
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

    /** In the help, the library's options follow a command's own. */
    private static final int FIRST_FLAG = 100;

    @Option(names = "--debug", order = 998, description = "Show stack traces.")
    boolean debug;

    @Option(
            names = {"-h", "--help"},
            order = 999,
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    private final Map<OptionSpec, String> optionNames = new LinkedHashMap<>();
    CommandSpec spec = CommandSpec.create();
    private @Nullable Terminal terminal;

    /** The options that the command passes on to the library. */
    List<OptionTable> tables() {
        return List.of();
    }

    /** The flag of an option. */
    String flagOf(OptionKey<?> key) {
        return key.flag();
    }

    @Spec
    final void setSpec(CommandSpec spec) {
        this.spec = spec;
        tables().forEach(this::offer);
    }

    private void offer(OptionTable table) {
        for (OptionKey<?> key : table.offered()) {
            Kind<?> kind = key.kind();
            OptionSpec.Builder flag = OptionSpec.builder(flagOf(key))
                    .type(kind.type())
                    .paramLabel(kind.label())
                    .description(key.description().replace("%", "%%"))
                    .order(FIRST_FLAG + optionNames.size());
            if (kind.several()) {
                flag.type(List.class)
                        .auxiliaryTypes(kind.type())
                        .splitRegex("[,:]")
                        .hideParamSyntax(true);
            }
            OptionSpec built = flag.build();
            optionNames.put(built, key.name());
            spec.addOption(built);
        }
    }

    /** Those of a table's options that the command was called with, for a builder's {@code with}. */
    final Map<String, Object> given(OptionTable table) {
        return table.takeFrom(givenOptions());
    }

    /** The checked values of a table's options. */
    final OptionValues values(OptionTable table) {
        return table.read(given(table));
    }

    private Map<String, Object> givenOptions() {
        Map<String, Object> given = new HashMap<>();
        optionNames.forEach((flag, name) -> {
            if (spec.commandLine().getParseResult().hasMatchedOption(flag)) {
                given.put(name, flag.getValue());
            }
        });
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
        Spelling before = Spelling.COMMAND.use();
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
        } finally {
            before.use();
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
        terminal().error(message);
        if (debug) {
            cause.printStackTrace(spec.commandLine().getErr());
            spec.commandLine().getErr().flush();
        }
    }
}
