package io.sonant.internal.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code sonant completion}. */
@Command(
        name = "completion",
        description = "Print a script that completes commands and options in bash and zsh.",
        footerHeading = "%nExample, for ~/.bashrc or ~/.zshrc:%n",
        footer = "  source <(sonant completion)")
final class CompletionCommand extends BaseCommand {
    @Override
    int run() {
        out().print(AutoComplete.bash("sonant", Main.commandLine()));
        out().flush();
        return DONE;
    }
}
