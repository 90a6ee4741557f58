package io.sonant.internal.cli;

import io.sonant.internal.io.files.AtomicFiles;
import io.sonant.internal.io.files.Failures;
import io.sonant.internal.io.files.WindowsFiles;
import io.sonant.internal.io.results.Version;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code sonant} command. */
@Command(
        name = "sonant",
        mixinStandardHelpOptions = true,
        usageHelpWidth = 100,
        description = "F0-adaptive analysis and transformation of speech and singing.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  sonant demo",
            "  sonant analyze corpus/ -o out/",
            "  sonant shift voice.wav -o higher.wav --semitones 4",
            "  sonant COMMAND --help",
            "",
            "Exit status: 0 all done; 1 an input failed; 2 a wrong call or an unusable back end."
        })
public final class Main {
    /** Every command. */
    public static final List<String> COMMANDS = List.of(
            "analyze",
            "spectrogram",
            "shift",
            "cross",
            "synth",
            "live",
            "plot",
            "report",
            "table",
            "export",
            "benchmark",
            "devices",
            "demo",
            "completion");

    private static final int CLEAN_UP_SECONDS = 5;

    private Main() {}

    /** Runs a command and exits with its status. */
    public static void main(String[] arguments) {
        CountDownLatch finished = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new CleanStop(Thread.currentThread(), finished));
        int status;
        try {
            String line = arguments.length == 0 ? System.getenv(WindowsArguments.VARIABLE) : null;
            status = line == null ? commandLine(arguments).execute(arguments) : executeLine(line);
        } finally {
            finished.countDown();
        }
        System.exit(status);
    }

    private static int executeLine(String line) {
        List<String> words = WindowsArguments.split(line);
        CommandLine parser = commandLine(words.toArray(String[]::new));
        CommandLine called = words.isEmpty() ? parser : parser.getSubcommands().getOrDefault(words.get(0), parser);
        try {
            return parser.execute(WindowsArguments.expand(words, flag -> {
                CommandLine.Model.OptionSpec option =
                        called.getCommandSpec().optionsMap().get(flag);
                return option != null && option.arity().min() > 0;
            }));
        } catch (IllegalArgumentException e) {
            new Terminal(parser.getErr()).error(Failures.describe(e));
            return BaseCommand.INPUT_FAILED;
        }
    }

    /** Runs a command inside this JVM, and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        return commandLine(arguments).setOut(out).setErr(err).execute(arguments);
    }

    /** The parser. It holds only the command that is called, if one is: reading the others takes a short run's time. */
    static CommandLine commandLine(String... arguments) {
        CommandLine root = new CommandLine(new Main());
        root.getCommandSpec().version("sonant " + Version.TEXT);
        for (String name : arguments.length > 0 && COMMANDS.contains(arguments[0]) ? List.of(arguments[0]) : COMMANDS) {
            root.addSubcommand(name, command(name));
        }
        return configure(root);
    }

    static CommandLine configure(CommandLine parser) {
        // On Windows picocli takes any process that has TERM for a terminal, even one that writes to a pipe.
        if (WindowsFiles.HERE && System.console() == null) {
            parser.setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF));
        }
        return parser.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setParameterExceptionHandler(new WrongCall());
    }

    private static Object command(String name) {
        return switch (name) {
            case "analyze" -> new AnalyzeCommand();
            case "spectrogram" -> new SpectrogramCommand();
            case "cross" -> new CrossCommand();
            case "synth" -> new SynthCommand();
            case "live" -> new LiveCommand();
            case "benchmark" -> new BenchmarkCommand();
            case "devices" -> new DevicesCommand();
            case "shift" -> new ShiftCommand();
            case "completion" -> new CompletionCommand();
            case "plot" -> new PlotCommand();
            case "report" -> new ReportCommand();
            case "export" -> new ExportCommand();
            case "table" -> new TableCommand();
            case "demo" -> new DemoCommand();
            default -> throw new IllegalArgumentException("there is no command " + name);
        };
    }

    /** Reports a wrong call in one line. As a lambda it would keep picocli out of the launcher's class archive. */
    private static final class WrongCall implements CommandLine.IParameterExceptionHandler {
        @Override
        public int handleParseException(ParameterException e, String[] arguments) {
            List<String> near =
                    e instanceof UnmatchedArgumentException unmatched ? unmatched.getSuggestions() : List.of();
            new Terminal(e.getCommandLine().getErr())
                    .error(e.getMessage() + (near.isEmpty() ? "" : "; did you mean " + near.get(0) + "?") + " (see "
                            + e.getCommandLine().getCommandSpec().qualifiedName() + " --help)");
            return BaseCommand.WRONG_CALL;
        }
    }

    /** On Ctrl-C, cancels the command and gives it time to remove what it had begun to write. */
    private static final class CleanStop extends Thread {
        private final Thread command;
        private final CountDownLatch finished;

        CleanStop(Thread command, CountDownLatch finished) {
            this.command = command;
            this.finished = finished;
        }

        @Override
        public void run() {
            try {
                if (finished.getCount() > 0) {
                    command.interrupt();
                    if (!finished.await(CLEAN_UP_SECONDS, TimeUnit.SECONDS)) {
                        AtomicFiles.abandonAll(); // On a busy machine, one block may take longer.
                    }
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
