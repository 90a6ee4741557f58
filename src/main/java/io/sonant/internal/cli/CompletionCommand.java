package io.sonant.internal.cli;

import io.sonant.internal.io.files.AtomicFiles;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code sonant completion}. */
@Command(
        name = "completion",
        description = "Print a script that completes commands and options in bash and zsh.",
        footerHeading = "%nExample:%n",
        footer = "  sonant completion -o ~/.local/share/bash-completion/completions/sonant")
final class CompletionCommand extends BaseCommand {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write it there instead.")
    @Nullable
    Path output;

    @Override
    int run() {
        String script = AutoComplete.bash("sonant", Main.commandLine());
        if (output != null) {
            AtomicFiles.writeString(output, script);
        } else {
            out().print(script);
            out().flush();
        }
        return DONE;
    }
}
