package io.sonant.internal.spark;

import static org.apache.spark.sql.types.DataTypes.BinaryType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.FloatType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.createArrayType;

import io.sonant.data.Analysis;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.Feature;
import io.sonant.data.FrameGrid;
import io.sonant.data.FrameMatrix;
import io.sonant.internal.analysis.features.Features;
import io.sonant.internal.analysis.features.Revisions;
import io.sonant.internal.io.results.Json;
import io.sonant.internal.io.results.Version;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The table of results: the input's own columns, the recording's facts, and then one frame of each feature. */
final class FrameTable implements Serializable {
    static final String PATH = "path";
    static final String STEM = "stem";
    static final String CONTENT = "content";
    static final String F0_PATH = "f0_path";
    static final String FRAME = "frame";
    static final String WARNINGS = "warnings";
    static final String ERROR = "error";
    static final String START = "segment_start";
    static final String END = "segment_end";
    static final String SOURCE_CONTENT = "source_content";
    static final String REVISIONS = Revisions.KEY;

    private static final long serialVersionUID = 1L;

    private final int[] kept;
    private final StructType schema;

    /** Refuses an input table that lacks a path, or whose columns would be mistaken for results. */
    FrameTable(StructType input, AnalysisOptions options) {
        List<String> names = List.of(input.fieldNames());
        if (!names.contains(PATH)) {
            throw new IllegalArgumentException("the recordings have no column named path, only " + names);
        }
        StructType results = results(options);
        for (StructField field : input.fields()) {
            check(field, results);
        }
        kept = IntStream.range(0, names.size())
                .filter(i -> !List.of(CONTENT, ERROR).contains(names.get(i)))
                .toArray();
        schema = new StructType(Stream.concat(
                        Arrays.stream(kept).mapToObj(i -> withoutMark(input.fields()[i])),
                        Arrays.stream(results.fields()))
                .toArray(StructField[]::new));
    }

    StructType schema() {
        return schema;
    }

    /** The cells that all frames of a recording share. */
    Object[] template(Row input, Analysis block, AnalysisOptions options, String content) {
        FrameGrid grid = block.grid();
        Object[] cells = keptCells(input);
        cells[schema.fieldIndex("sample_rate")] = grid.rate();
        cells[schema.fieldIndex("samples")] = grid.samples();
        cells[schema.fieldIndex("frames")] = grid.frames();
        cells[schema.fieldIndex("hop_seconds")] = grid.hopSeconds();
        cells[schema.fieldIndex("fft_size")] = block.fftSize();
        cells[schema.fieldIndex("method")] = options.method().toString();
        cells[schema.fieldIndex("backend")] = block.backend();
        cells[schema.fieldIndex(SOURCE_CONTENT)] = content;
        cells[schema.fieldIndex("sonant_version")] = Version.TEXT;
        cells[schema.fieldIndex(REVISIONS)] = revisions(options, cell(input, F0_PATH, String.class) != null);
        block.mcepAlpha().ifPresent(alpha -> cells[schema.fieldIndex("mcep_alpha")] = alpha);
        return cells;
    }

    /** Today's, as the column has them. */
    static String revisions(AnalysisOptions options, boolean hasF0File) {
        return Json.compact(
                Revisions.of(options.features(), !hasF0File && options.f0().isEmpty()));
    }

    /** Row {@code index} of a block. Only the recording's first frame has the warnings. */
    Row frame(Object[] template, Analysis block, int index) {
        Object[] cells = template.clone();
        int frame = block.firstFrame() + index;
        int column = schema.fieldIndex(FRAME);
        cells[column++] = frame;
        cells[column++] = block.grid().seconds(frame);
        for (FrameMatrix array : block.arrays().values()) {
            boolean single = schema.fields()[column].dataType().equals(FloatType);
            cells[column++] = single ? (Object) array.get(index, 0) : array.row(index);
        }
        cells[column] = frame == 0 ? block.warnings().toArray(String[]::new) : null;
        return RowFactory.create(cells);
    }

    Row failure(Row input, String error) {
        Object[] cells = keptCells(input);
        cells[schema.fieldIndex(ERROR)] = error;
        return RowFactory.create(cells);
    }

    /** A cell of the input, or null if it is empty or its column is absent. */
    static <T> @Nullable T cell(Row input, String column, Class<T> type) {
        return input.schema().getFieldIndex(column).isDefined() ? type.cast(input.getAs(column)) : null;
    }

    /** The mark of {@link Recordings} says nothing of a table that is made from the results. */
    private static StructField withoutMark(StructField field) {
        return field.name().equals(PATH)
                ? new StructField(PATH, field.dataType(), field.nullable(), Metadata.empty())
                : field;
    }

    private Object[] keptCells(Row input) {
        Object[] cells = new Object[schema.size()];
        for (int i = 0; i < kept.length; i++) {
            cells[i] = input.get(kept[i]);
        }
        return cells;
    }

    private static StructType results(AnalysisOptions options) {
        StructType results = new StructType()
                .add("sample_rate", IntegerType)
                .add("samples", LongType)
                .add("frames", IntegerType)
                .add("hop_seconds", DoubleType)
                .add("fft_size", IntegerType)
                .add("method", StringType)
                .add("backend", StringType);
        if (options.features().contains(Feature.MCEP)) {
            results = results.add("mcep_alpha", DoubleType);
        }
        results = results.add(FRAME, IntegerType).add("seconds", DoubleType);
        for (Feature feature : options.features()) {
            for (String name : feature.arrayNames()) {
                boolean single = Features.isVector(name);
                // SQL would read a hyphen as a minus.
                results = results.add(name.replace('-', '_'), single ? FloatType : createArrayType(FloatType, false));
            }
        }
        return results.add(WARNINGS, createArrayType(StringType, false))
                .add(ERROR, StringType)
                .add(SOURCE_CONTENT, StringType)
                .add("sonant_version", StringType)
                .add(REVISIONS, StringType);
    }

    private static void check(StructField field, StructType results) {
        String name = field.name();
        if (List.of(PATH, STEM, CONTENT, F0_PATH, ERROR, START, END).contains(name)) {
            DataType type = name.equals(CONTENT)
                    ? BinaryType
                    : name.equals(START) || name.equals(END) ? DoubleType : StringType;
            if (!field.dataType().typeName().startsWith(type.typeName())) {
                throw new IllegalArgumentException("the column " + name + " has type "
                        + field.dataType().simpleString() + "; it must be " + type.simpleString());
            }
        } else if (results.getFieldIndex(name.toLowerCase(Locale.ROOT)).isDefined()) {
            throw new IllegalArgumentException(
                    "the recordings have a column named " + name + ", as the results do; rename or drop it");
        }
    }
}
