package io.sonant.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.Feature;
import io.sonant.data.SampleFormat;
import io.sonant.internal.cli.SparkMain;
import io.sonant.internal.io.audio.WavOutput;
import io.sonant.testing.Commands;
import io.sonant.testing.Voices;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SonantSparkTest {
    @TempDir
    static Path corpus;

    private static SparkSession spark;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() throws IOException {
        spark = FrameComparison.localSession();
        write("long.wav", 16_000, 3, 140);
        write("two words/take 50%.wav", 8_000, 0.2, 260);
        Files.writeString(corpus.resolve("broken.wav"), "not sound");
        Files.writeString(corpus.resolve("._long.wav"), "attributes");
        Files.writeString(corpus.resolve("notes.txt"), "text");
    }

    @AfterAll
    static void stop() {
        spark.stop();
    }

    @Test
    void theJobWritesWhatTheCommandDoesFromARemoteFileSystem() throws IOException {
        String options = "--features f0,envelope,mcep --f0-min 100 --backend cpu";
        Commands.run(words(options, "analyze", corpus, "-o", folder.resolve("npy")));
        Path parquet = folder.resolve("frames [1]");

        Commands.Result job = job(options, ShelfFileSystem.ROOT + corpus, "-o", parquet);

        assertThat(job.errors()).singleElement().asString().contains("shelf://store", "broken.wav: not audio");
        assertThat(job.err()).contains("2 analysed, 0 with warnings, 1 failed");
        assertThat(job.status()).isEqualTo(1);
        List<Row> rows = spark.read()
                .parquet(Files.move(parquet, folder.resolve("frames")).toString())
                .collectAsList();
        assertThat(FrameComparison.assertSame(rows, folder.resolve("npy"))).isEqualTo(2);
        assertThat(errors(rows)).hasSize(1);
    }

    /** Spark reads up to 4096 rows of a group at once, and that many spectra overflow its default heap. */
    @Test
    void spectraAreWrittenInSmallRowGroups() {
        Path parquet = folder.resolve("frames");
        job("--fft-size 16384 --backend cpu", corpus.resolve("long.wav"), "-o", parquet);

        // A split holds the row groups whose middle lies in it, so with tiny splits each group is a partition.
        SparkSession split = spark.newSession();
        split.conf().set("spark.sql.files.maxPartitionBytes", 1 << 20);
        List<Row> groups = split.read()
                .parquet(parquet.toString())
                .groupBy("_metadata.file_block_start")
                .count()
                .collectAsList();

        long bytesPerRow = Float.BYTES * (16384 / 2 + 1);
        assertThat(groups).isNotEmpty().allMatch(group -> group.getLong(1) * bytesPerRow < 10 << 20);
    }

    @Test
    void theJobReadsAListAndARemoteFolderOfF0AsTheCommandDoes() throws IOException {
        Path f0 = Files.createDirectories(folder.resolve("f0/two words")).getParent();
        Files.writeString(f0.resolve("two words/take 50%.csv"), "0,250\n0.2,270\n");
        Files.writeString(f0.resolve("two words/take 50%.txt"), "A transcript.\n");
        Path list = Files.writeString(
                folder.resolve("all.lst"),
                corpus + "/broken.wav\r\n" + corpus + "/long.wav\r\n\"" + corpus + "/two words/take 50%.wav\"\r\n",
                StandardCharsets.UTF_16);
        Commands.run(words("--backend cpu", "analyze", list, "-o", folder.resolve("npy"), "--f0", f0));

        Commands.Result job = job("--force", list, "-o", folder.resolve("frames"), "--f0", ShelfFileSystem.ROOT + f0);

        assertThat(job.errors()).hasSize(2).anyMatch(line -> line.contains("f0/long: no F0 file"));
        List<Row> rows =
                spark.read().parquet(folder.resolve("frames").toString()).collectAsList();
        assertThat(FrameComparison.assertSame(rows, folder.resolve("npy"))).isEqualTo(1);
    }

    @Test
    void theJobDeletesOnlyItsOwnResultsAndOnlyWhenForced() throws IOException {
        Path earlier = Files.writeString(folder.resolve("part-0.snappy.parquet"), "earlier");

        Commands.Result unforced = job("--features f0", corpus, "-o", folder);
        Commands.Result overInputs = job("--force", corpus, "-o", corpus);

        assertThat(List.of(unforced.status(), overInputs.status())).containsOnly(2);
        assertThat(unforced.err()).contains("already holds results");
        assertThat(overInputs.err()).contains("which is not a result");
        assertThat(earlier).hasContent("earlier");
        assertThat(corpus.resolve("long.wav")).exists();
    }

    @Test
    void earlierResultsSurviveAMistypedInputAndLeftoversDoNotStandInTheWay() throws IOException {
        Path earlier = Files.writeString(folder.resolve("part-0.snappy.parquet"), "earlier");
        Files.createDirectories(folder.resolve("__magic_job-1/tasks"));
        Files.createDirectories(folder.resolve("_temporary/0"));

        Commands.Result mistyped = job("--force --features f0", corpus.resolve("lnog.wav"), "-o", folder);
        assertThat(mistyped.status()).isOne();
        assertThat(mistyped.err()).contains("lnog.wav: no such file", "earlier results are kept");
        assertThat(folder.toFile().list()).containsExactly(earlier.getFileName().toString());

        assertThat(job("--force --features f0", corpus.resolve("two words"), "-o", folder)
                        .status())
                .isZero();
        assertThat(spark.read().parquet(folder.toString()).count()).isEqualTo(41);
        assertThat(folder.resolve("_SUCCESS")).exists();
    }

    @Test
    void aRepeatedJobDoesOnlyWhatIsMissingAndATimeOutIsNoError() throws IOException {
        Path in = Files.createDirectory(folder.resolve("in"));
        Path out = folder.resolve("out");
        // The long one makes the others share a task, and so a Parquet file.
        write(in.resolve("z.wav").toString(), 16_000, 16, 140);
        Path mended = Files.writeString(in.resolve("b.wav"), "not sound");
        Files.copy(corpus.resolve("two words/take 50%.wav"), in.resolve("a.wav"));
        Path changed = Files.copy(in.resolve("a.wav"), in.resolve("c.wav"));
        assertThat(job("--features f0", ShelfFileSystem.ROOT + in, "-o", out).err())
                .contains("3 analysed", "1 failed");
        Files.write(mended, Files.readAllBytes(changed));
        Files.setLastModifiedTime(changed, FileTime.fromMillis(System.currentTimeMillis() + 60_000));
        // Enough to fail a task, and one more.
        ShelfFileSystem.TIME_OUTS.set(4);

        Commands.Result again = job("--features f0", ShelfFileSystem.ROOT + in, "-o", out);

        assertThat(again.err()).contains("2 analysed, 0 with warnings, 0 failed, 2 skipped");
        assertThat(spark.read()
                        .parquet(out.toString())
                        .groupBy("stem")
                        .count()
                        .sort("stem")
                        .collectAsList())
                .hasToString("[[a,41], [b,41], [c,41], [z,3201]]");
        assertThat(job("--features f0 --hop-ms 10", in, "-o", out).err()).contains("other or unknown settings");
    }

    @Test
    void aMovedCorpusIsNotDoubledAndOneMistypedInputCostsNothing() throws IOException {
        Path out = folder.resolve("out");
        Path in = folder.resolve("in");
        write(in.resolve("x/a.wav").toString(), 8000, 0.2, 140);
        write(in.resolve("y/b.wav").toString(), 8000, 0.2, 200);
        job("--features f0", in.resolve("x"), in.resolve("y"), "-o", out);
        Path moved = Files.move(in, folder.resolve("moved"));

        assertThat(job("--features f0", moved.resolve("x"), moved.resolve("y"), "-o", out)
                        .err())
                .contains("0 analysed", "2 skipped")
                .doesNotContain("older");
        Commands.Result mistyped = job("--features vuv --force", moved.resolve("x"), moved.resolve("z"), "-o", out);
        assertThat(mistyped.err()).contains("earlier results are kept");
        assertThat(spark.read().parquet(out.toString()).where("f0 >= 0").count())
                .isEqualTo(82);

        assertThat(job("--features vuv --force", moved.resolve("x"), moved.resolve("y"), "-o", out)
                        .err())
                .contains("1 analysed", "1 skipped");
        assertThat(spark.read()
                        .parquet(out.toString())
                        .where("vuv >= 0 or error is not null")
                        .count())
                .isEqualTo(82);
    }

    @Test
    void segmentsAreTheCommandsAndRowsOfAnOlderVersionAreCounted() throws IOException {
        Path segments = Files.writeString(folder.resolve("segments"), "one long 0.5 1\ntwo long 2.5 -1\n");
        String options = "--features f0,mcep --backend cpu --segments " + segments;
        Path out = folder.resolve("out");
        Commands.run(words(options, "analyze", corpus.resolve("long.wav"), "-o", folder.resolve("npy")));
        job(options, corpus.resolve("long.wav"), "-o", out);
        Dataset<Row> frames = spark.read().parquet(out.toString());
        assertThat(FrameComparison.assertSame(frames.collectAsList(), folder.resolve("npy")))
                .isEqualTo(2);

        Path older = folder.resolve("older");
        frames.drop("revisions", "source_content", "sonant_version")
                .coalesce(1)
                .write()
                .parquet(older.toString());
        Files.copy(out.resolve("_sonant-settings.json"), older.resolve("_sonant-settings.json"));
        assertThat(job(options, corpus.resolve("long.wav"), "-o", older).err())
                .contains("2 recordings have", "--force", "2 skipped");
    }

    @Test
    void aTableOfOnePartitionIsSpread() {
        Dataset<Row> table =
                spark.range(0, 20_000, 1, 1).select(col("id").cast("string").as("path"));
        assertThat(SonantSpark.analyze(table, AnalysisOptions.defaults()).rdd().getNumPartitions())
                .isEqualTo(8);
    }

    @Test
    void bytesInATableAreAnalysedAndItsOtherColumnsAreKept() {
        Commands.run(words(
                "--features f0 --hop-samples 77 --backend cpu", "analyze", corpus.resolve("long.wav"), "-o", folder));
        Dataset<Row> recordings = spark.read()
                .format("binaryFile")
                .load(corpus.resolve("long.wav").toString())
                .withColumn("path", lit("only a name"))
                .withColumn("stem", lit("long"));
        AnalysisOptions options =
                AnalysisOptions.builder().features(Feature.F0).hopSamples(77).build();

        Dataset<Row> frames = SonantSpark.analyze(recordings, options);

        assertThat(frames.columns()).contains("modificationTime", "length").doesNotContain("content");
        assertThat(FrameComparison.assertSame(frames.collectAsList(), folder)).isEqualTo(1);
    }

    @Test
    void whatNamesNoRecordingIsARowWithAnError() throws IOException {
        Path list = Files.writeString(
                folder.resolve("wav.scp"), "key " + corpus + "/long.wav\ngone gone.wav\npiped sox a.sph -t wav - |\n");
        Path empty = Files.createDirectory(folder.resolve("empty"));
        Files.createSymbolicLink(empty.resolve("loop"), empty);
        Dataset<Row> recordings =
                SonantSpark.find(spark, list.toString(), empty.toString(), folder + "/*.flac", "unknown://store/a.wav");

        List<Row> rows = SonantSpark.analyze(
                        recordings,
                        AnalysisOptions.builder().features(Feature.F0).build())
                .collectAsList();

        assertThat(rows).filteredOn(row -> "key".equals(row.getAs("stem"))).hasSize(601);
        assertThat(errors(rows)).hasSize(5);
        assertThat(String.join("\n", errors(rows)))
                .contains("gone.wav: no such file", "wav.scp:3: ", "never runs", "empty: holds no audio")
                .contains("*.flac: no such file", "unknown://store/a.wav: cannot be read");
    }

    @Test
    void aTableThatDoesNotFitIsRefusedOnTheDriver() {
        Dataset<Row> table = spark.range(1).toDF();
        AnalysisOptions options = AnalysisOptions.defaults();

        assertThatIllegalArgumentException()
                .isThrownBy(() -> SonantSpark.analyze(table, options))
                .withMessageContaining("no column named path");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SonantSpark.analyze(table.toDF("path"), options))
                .withMessageContaining("it must be string");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SonantSpark.analyze(table.toDF("F0").withColumn("path", lit("a")), options))
                .withMessageContaining("a column named F0");
    }

    private static void write(String name, int rate, double seconds, double hz) throws IOException {
        float[] samples = Voices.harmonics(rate, seconds, Voices.vibrato(hz, 50, 5), f -> 10 / f, 3800);
        Files.createDirectories(corpus.resolve(name).getParent());
        WavOutput.write(corpus.resolve(name), Audio.of(samples, rate), SampleFormat.PCM_16, warning -> {});
    }

    private static Commands.Result job(String options, Object... arguments) {
        StringWriter err = new StringWriter();
        String[] words =
                Stream.of(words(options, arguments)).map(String::valueOf).toArray(String[]::new);
        int status = SparkMain.run(new PrintWriter(new StringWriter()), new PrintWriter(err, true), words);
        return new Commands.Result(status, "", err.toString());
    }

    private static Object[] words(String options, Object... arguments) {
        return Stream.concat(Stream.of(arguments), Stream.of(options.split(" ")))
                .toArray();
    }

    private static List<String> errors(List<Row> rows) {
        return rows.stream()
                .map(row -> row.<String>getAs("error"))
                .filter(Objects::nonNull)
                .toList();
    }
}
