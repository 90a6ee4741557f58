package io.sonant.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.data.Feature;
import io.sonant.internal.analysis.features.Features;
import io.sonant.internal.io.npy.NpyReader;
import io.sonant.internal.io.results.Manifest;
import io.sonant.internal.options.PlainValues;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Holds Spark's rows to the files of {@code sonant analyze}, bit for bit. */
public final class FrameComparison {
    private FrameComparison() {}

    /** For {@code ci/spark-cluster}: a folder of Parquet, and the command's folder. */
    public static void main(String[] arguments) throws IOException {
        try (SparkSession spark = localSession()) {
            List<Row> rows = spark.read().parquet(arguments[0]).collectAsList();
            System.out.println(assertSame(rows, Path.of(arguments[1])) + " recordings equal the command's");
        }
    }

    public static SparkSession localSession() {
        return SparkSession.builder()
                .master("local[2,2]")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.ui.enabled", false)
                .config("spark.hadoop.fs.shelf.impl", ShelfFileSystem.class.getName())
                .getOrCreate();
    }

    /** Gives the number of recordings among the rows that have no error. */
    public static int assertSame(List<Row> rows, Path folder) {
        Map<String, List<Row>> byStem = rows.stream()
                .filter(row -> row.getAs("error") == null)
                .sorted(Comparator.comparing(row -> row.<Integer>getAs("frame")))
                .collect(Collectors.groupingBy(row -> row.getAs("stem")));
        byStem.forEach((stem, frames) -> assertSame(frames, Manifest.read(folder.resolve(stem + ".json"))));
        return byStem.size();
    }

    private static void assertSame(List<Row> frames, Manifest manifest) {
        assertThat(frames).hasSize((int) manifest.whole("frames"));
        Row first = frames.get(0);
        for (String key : List.of("sample_rate", "samples", "frames", "hop_seconds", "fft_size", "mcep_alpha")) {
            if (manifest.has(key)) {
                assertThat(first.<Number>getAs(key).doubleValue()).as(key).isEqualTo(manifest.number(key));
            }
        }
        assertThat(first.<String>getAs("method")).isEqualTo(manifest.text("method"));
        assertThat(first.<String>getAs("backend")).isEqualTo(manifest.text("backend"));
        assertThat(first.getList(first.fieldIndex("warnings"))).hasSameSizeAs(manifest.texts("warnings"));
        for (String feature : manifest.texts("features")) {
            for (String name : PlainValues.choice(feature, Feature.class).arrayNames()) {
                try (NpyReader file = NpyReader.open(manifest.array(name))) {
                    assertThat(column(frames, name, file.columns()))
                            .as("%s of %s", name, manifest.path())
                            .isEqualTo(file.readFloats());
                }
            }
        }
    }

    private static float[] column(List<Row> frames, String name, int width) {
        float[] values = new float[frames.size() * width];
        int next = 0;
        for (Row row : frames) {
            assertThat(row.<Integer>getAs("frame") * width).isEqualTo(next);
            int index = row.fieldIndex(name.replace('-', '_'));
            for (float value : Features.isVector(name) ? List.of(row.getFloat(index)) : row.<Float>getList(index)) {
                values[next++] = value;
            }
        }
        return values;
    }
}
