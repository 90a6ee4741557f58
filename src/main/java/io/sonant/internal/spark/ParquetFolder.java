package io.sonant.internal.spark;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import io.sonant.internal.io.results.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;

/**
 * A folder of results: Parquet files that each hold whole recordings, the settings that made them, and
 * {@code _SUCCESS} once a job has ended. Spark's readers pass over names that start with a dot or an underscore.
 */
final class ParquetFolder {
    private static final String SUCCESS = "_SUCCESS";
    private static final String SETTINGS = "_sonant-settings.json";
    private static final String STAGING = "_sonant-new";
    private static final String REWRITING = "_sonant-kept";
    private static final String PLAN = "_sonant-replacing.json";
    private static final String DRAFT = "_sonant-draft";
    private static final Pattern PART = Pattern.compile("part-.*\\.parquet");

    /** What the committers of Hadoop, S3A and the clouds leave when a job dies. */
    private static final Pattern UNFINISHED = Pattern.compile(REWRITING + "|" + DRAFT
            + "|_temporary.*|__magic.*|\\.(spark|emrfs)[-_]staging.*|_started_.*|.*\\.pending(set)?");

    private static final Pattern MARKS = Pattern.compile(String.join("|", SUCCESS, SETTINGS, STAGING, PLAN)
            + "|_committed_.*|_(common_)?metadata|\\..*\\.crc|.*_\\$folder\\$");

    /**
     * Spark reads up to 4096 rows at once, but never across a row group. It needs some 30 times their size for that, so
     * Parquet's usual 128 MB of spectra would overflow an executor of the default size.
     */
    private static final int ROW_GROUP_BYTES = 4 << 20;

    private final Path path;
    private final FileSystem files;

    ParquetFolder(Path path, Configuration hadoop) throws IOException {
        this(path, HadoopFiles.fileSystem(path, hadoop));
    }

    private ParquetFolder(Path path, FileSystem files) {
        this.path = files.makeQualified(path);
        this.files = files;
    }

    /** Refuses a folder that holds anything but results and what Spark leaves beside them. */
    void requireOwn(String shown) throws IOException {
        for (FileStatus file : all()) {
            String name = file.getPath().getName();
            if (List.of(PART, UNFINISHED, MARKS).stream()
                    .noneMatch(known -> known.matcher(name).matches())) {
                throw new IllegalArgumentException(
                        shown + ": holds " + name + ", which is not a result; choose a new folder");
            }
        }
    }

    /** Where the rows of a file are copied that outlast its other rows. */
    ParquetFolder rewriting() {
        return new ParquetFolder(new Path(path, REWRITING), files);
    }

    /** Where results are made that will replace all here. It outlasts a job that dies. */
    ParquetFolder staging() {
        return new ParquetFolder(new Path(path, STAGING), files);
    }

    List<FileStatus> parts() throws IOException {
        return named(PART);
    }

    /** The settings of the results; empty if they are not recorded. */
    String settings() throws IOException {
        return read(SETTINGS);
    }

    /** Marks the folder as unfinished, and as holding results of these settings. */
    void begin(String settings) throws IOException {
        remove(new Path(path, SUCCESS));
        if (!settings().equals(settings)) {
            remove(new Path(path, SETTINGS));
            write(SETTINGS, settings);
        }
    }

    void finish() throws IOException {
        files.create(new Path(path, SUCCESS)).close();
    }

    /** A committer would take the tasks of a job that died for its own, and their recordings would be there twice. */
    void removeUnfinished() throws IOException {
        remove(named(UNFINISHED));
    }

    void append(Dataset<Row> frames) {
        frames.write()
                .mode(SaveMode.Append)
                .option("maxRecordsPerFile", 0)
                .option("parquet.block.size", ROW_GROUP_BYTES)
                .option("mapreduce.fileoutputcommitter.marksuccessfuljobs", false)
                .parquet(path.toString());
    }

    static Dataset<Row> read(SparkSession spark, List<FileStatus> parts) {
        return spark.read()
                .option("mergeSchema", true) // Later versions add columns.
                .parquet(parts.stream()
                        .map(part -> HadoopFiles.withoutGlobs(part.getPath()))
                        .toArray(String[]::new));
    }

    /**
     * Puts the results of a folder inside this one in place of some files. The plan is written first, so that if the job
     * dies at any step, {@link #finishReplacing} can take the rest.
     */
    void replace(List<FileStatus> old, ParquetFolder from, String settings) throws IOException {
        List<String> names = old.stream().map(part -> part.getPath().getName()).toList();
        write(PLAN, Json.compact(Map.of("from", from.path.getName(), "remove", names, "settings", settings)));
        finishReplacing();
    }

    /** Carries out the plan of a replacement, if there is one. Each step can be repeated. */
    void finishReplacing() throws IOException {
        if (!(JsonParser.parseString(read(PLAN)) instanceof JsonObject plan)) {
            return;
        }
        ParquetFolder from = plan.get("from").getAsString().equals(STAGING) ? staging() : rewriting();
        begin(plan.get("settings").getAsString());
        for (FileStatus part : from.parts()) {
            rename(part.getPath(), part.getPath().getName());
        }
        for (FileStatus part : parts()) {
            if (plan.getAsJsonArray("remove")
                    .contains(new JsonPrimitive(part.getPath().getName()))) {
                remove(part.getPath());
            }
        }
        from.discard();
        remove(new Path(path, PLAN));
    }

    /** Removes the whole folder. */
    void discard() throws IOException {
        remove(path);
    }

    /** Empty if the file is missing. */
    private String read(String name) throws IOException {
        if (!files.exists(new Path(path, name))) {
            return "";
        }
        try (InputStream in = files.open(new Path(path, name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    /** The file appears whole or not at all. */
    private void write(String name, String text) throws IOException {
        try (OutputStream out = files.create(new Path(path, DRAFT))) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
        rename(new Path(path, DRAFT), name);
    }

    private void rename(Path file, String name) throws IOException {
        if (!files.rename(file, new Path(path, name))) {
            throw new IOException(file + " cannot be moved");
        }
    }

    void remove(List<FileStatus> some) throws IOException {
        for (FileStatus file : some) {
            remove(file.getPath());
        }
    }

    private void remove(Path file) throws IOException {
        if (!files.delete(file, true) && files.exists(file)) {
            throw new IOException(file + " cannot be removed");
        }
        files.delete(new Path(path, "." + file.getName() + ".crc"), false);
    }

    private List<FileStatus> named(Pattern name) throws IOException {
        return all().stream()
                .filter(file -> name.matcher(file.getPath().getName()).matches())
                .toList();
    }

    private List<FileStatus> all() throws IOException {
        return files.exists(path) ? Arrays.asList(files.listStatus(path)) : List.of();
    }
}
