package io.sonant.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sonant.data.AnalysisOptions;
import io.sonant.internal.analysis.features.Revisions;
import io.sonant.internal.options.AnalysisKeys;
import io.sonant.internal.options.OptionKey;
import io.sonant.internal.options.OptionTable;
import io.sonant.internal.options.RunKeys;
import io.sonant.internal.spark.ParquetJob;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The main class of the jar for spark-submit: {@code sonant analyze} on a cluster. */
@Command(
        name = "spark-submit sonant-spark.jar",
        description = "Turn recordings on any Hadoop file system into Parquet, with a row for each frame.",
        footerHeading = "%nExample:%n",
        footer = "  spark-submit sonant-spark.jar hdfs:///corpus -o hdfs:///features --features f0,mcep")
public final class SparkMain extends BaseCommand {
    @Parameters(
            paramLabel = "INPUT",
            description = "Audio files, folders, globs, or lists such as *.scp, *.txt or *.csv.")
    List<String> inputs = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR",
            description = "The folder to write to.")
    String output;

    @Option(names = "--list", paramLabel = "FILE", description = "A list of any name, with a path on each line.")
    List<String> lists = new ArrayList<>();

    private SparkMain() {}

    @Override
    List<OptionTable> tables() {
        return List.of(AnalysisKeys.TABLE, RunKeys.ANY_CORPUS, RunKeys.DEVICE_KIND);
    }

    /** Runs the job. YARN takes any call of exit for a failure, so success returns instead. */
    public static void main(String[] arguments) {
        int status = run(new PrintWriter(System.out, true, UTF_8), new PrintWriter(System.err, true, UTF_8), arguments);
        if (status != DONE) {
            System.exit(status);
        }
    }

    /** Runs the job inside this JVM, and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        return Main.configure(new CommandLine(new SparkMain()))
                .setOut(out)
                .setErr(err)
                .execute(arguments);
    }

    @Override
    int run() {
        ParquetJob job = new ParquetJob(
                inputs,
                lists,
                typed(AnalysisKeys.F0),
                typed(RunKeys.SEGMENTS),
                output,
                values(RunKeys.ANY_CORPUS).get(RunKeys.FORCE));
        ParquetJob.Summary summary = job.run(
                AnalysisOptions.builder().with(given(AnalysisKeys.TABLE)).build(),
                values(RunKeys.DEVICE_KIND).get(RunKeys.BACKEND),
                terminal()::error);
        if (summary.older() > 0) {
            warn(Revisions.warning(output, summary.older()));
        }
        terminal()
                .line(summary.analysed() + " analysed, " + summary.warned() + " with warnings, " + summary.failed()
                        + " failed" + (summary.skipped() > 0 ? ", " + summary.skipped() + " skipped" : "")
                        + (summary.keptEarlier()
                                ? "; until the failures are mended, the earlier results are kept in "
                                : "; the frames, warnings and errors are in ")
                        + output);
        return summary.failed() > 0 ? INPUT_FAILED : DONE;
    }

    /** A path as it was typed: a Path would fold the two slashes of hdfs://host into one. */
    private @Nullable String typed(OptionKey<?> key) {
        List<String> values = spec.findOption(key.flag()).originalStringValues();
        return values.isEmpty() ? null : values.get(values.size() - 1);
    }
}
