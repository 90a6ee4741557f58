package io.sonant.internal.cli;

import io.sonant.data.CorpusOptions;
import io.sonant.internal.options.OptionValues;
import io.sonant.internal.options.RunKeys;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The inputs of a command that works through a corpus. */
final class CorpusFlags {
    @Parameters(
            paramLabel = "INPUT",
            description =
                    "Audio files, folders to search, or lists such as *.scp, *.txt or *.csv. - is standard input.")
    List<Path> inputs = new ArrayList<>();

    @Option(
            names = "--list",
            paramLabel = "FILE",
            description = "A list of any name: a path on each line, a table with paths, or Kaldi's wav.scp.")
    List<Path> lists = new ArrayList<>();

    CorpusOptions into(Path output, OptionValues run) {
        if (inputs.isEmpty() && lists.isEmpty()) {
            throw new IllegalArgumentException("no input is given; name files, folders or a --list");
        }
        return RunKeys.corpus(inputs, output, run).withLists(lists);
    }
}
