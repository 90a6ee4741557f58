package io.sonant.nd4j;

import static org.nd4j.linalg.indexing.NDArrayIndex.all;
import static org.nd4j.linalg.indexing.NDArrayIndex.interval;
import static org.nd4j.linalg.indexing.NDArrayIndex.point;

import io.sonant.Sonant;
import io.sonant.data.Analysis;
import io.sonant.data.FrameGrid;
import io.sonant.data.FrameMatrix;
import io.sonant.data.SynthesisOptions;
import io.sonant.internal.analysis.features.Features;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * The features of several sounds, padded to the most frames: [batch][frames] for F0 and its like, and
 * [batch][frames][columns] for the others. The arrays are held and given out without a copy, so an edit in place is
 * heard in {@link #synthesize}.
 */
public final class FeatureBatch {
    private final List<FrameGrid> grids;
    private final Map<String, INDArray> arrays;
    private final List<List<String>> warnings;
    private final @Nullable Integer fftSize;
    private final @Nullable Double mcepAlpha;

    private FeatureBatch(
            List<FrameGrid> grids,
            Map<String, INDArray> arrays,
            List<List<String>> warnings,
            @Nullable Analysis model) {
        fftSize = model != null ? model.fftSize() : null;
        mcepAlpha = model != null && model.mcepAlpha().isPresent()
                ? model.mcepAlpha().getAsDouble()
                : null;
        this.grids = List.copyOf(grids);
        this.arrays = Collections.unmodifiableMap(new LinkedHashMap<>(arrays));
        this.warnings = warnings;
    }

    /** Pads analyses of whole recordings with zeros. They must have the same features, with the same columns. */
    public static FeatureBatch of(List<Analysis> analyses) {
        requireItems(analyses);
        Map<String, FrameMatrix> first = analyses.get(0).arrays();
        List<FrameGrid> grids = Items.map(analyses.size(), item -> gridOf(analyses.get(item), analyses.get(0)));
        int frames = mostFrames(grids);
        Map<String, INDArray> arrays = new LinkedHashMap<>();
        first.forEach((name, matrix) -> arrays.put(name, pad(analyses, name, frames, matrix.columns())));
        return new FeatureBatch(
                grids, arrays, analyses.stream().map(Analysis::warnings).toList(), analyses.get(0));
    }

    /** Arrays from elsewhere, such as a model, by their names in {@link Analysis#arrays}. The padding is never read. */
    public static FeatureBatch of(List<FrameGrid> grids, Map<String, INDArray> arrays) {
        requireItems(grids);
        int frames = mostFrames(grids);
        arrays.forEach((name, array) -> {
            int rank = Features.isVector(name) ? 2 : 3;
            Values.require(array, name, rank == 2 ? "[batch, frames]" : "[batch, frames, columns]", rank);
            if (array.size(0) != grids.size() || array.size(1) < frames) {
                throw new IllegalArgumentException(name + " has shape " + Arrays.toString(array.shape())
                        + "; the grids need " + grids.size() + " items of at least " + frames + " frames");
            }
        });
        return new FeatureBatch(grids, arrays, Collections.nCopies(grids.size(), List.of()), null);
    }

    /** Each item's rate, length and frames. */
    public List<FrameGrid> grids() {
        return grids;
    }

    /** Every array by its name in {@link Analysis#arrays}. */
    public Map<String, INDArray> arrays() {
        return arrays;
    }

    /**
     * One array, such as {@code envelope}.
     *
     * @throws IllegalStateException if the batch does not have it
     */
    public INDArray array(String name) {
        INDArray array = arrays.get(name);
        if (array == null) {
            throw new IllegalStateException("the batch has no " + name + ", only " + arrays.keySet()
                    + "; ask for it with AnalysisOptions.Builder.features");
        }
        return array;
    }

    /** [batch][most frames]: 1 for a frame, and 0 for padding. */
    public INDArray mask() {
        return Values.mask(grids.stream().mapToInt(FrameGrid::frames).toArray());
    }

    /** What was odd about each item, a line each. */
    public List<List<String>> warnings() {
        return warnings;
    }

    /** The sound of each item's F0, envelope or {@code mcep}, and aperiodicity or {@code bap}. */
    public AudioBatch synthesize(Sonant sonant, SynthesisOptions options) {
        return AudioBatch.of(Items.map(grids.size(), item -> {
            Map<String, FrameMatrix> own = new LinkedHashMap<>();
            arrays.forEach((name, array) -> own.put(name, own(array, item)));
            return sonant.synthesize(Sonant.analysisOf(grids.get(item), own, fftSize, mcepAlpha), options);
        }));
    }

    @Override
    public String toString() {
        return "FeatureBatch[" + grids.size() + " x " + mostFrames(grids) + " frames of " + arrays.keySet() + "]";
    }

    /** One item without its padding. */
    private FrameMatrix own(INDArray array, int item) {
        int frames = grids.get(item).frames();
        return NdArrays.toMatrix(
                array.rank() == 2
                        ? array.get(point(item), interval(0, frames)).reshape(frames, 1)
                        : array.get(point(item), interval(0, frames), all()));
    }

    private static FrameGrid gridOf(Analysis analysis, Analysis model) {
        Map<String, FrameMatrix> first = model.arrays();
        if (analysis.frames() != analysis.grid().frames()) {
            throw new IllegalArgumentException("it is one block of a recording; give whole ones");
        }
        if (!columns(analysis.arrays()).equals(columns(first))) {
            throw new IllegalArgumentException(
                    "its columns are " + columns(analysis.arrays()) + " and those of item 0 are " + columns(first)
                            + "; analyse all at one rate, with the same options");
        }
        if (!analysis.mcepAlpha().equals(model.mcepAlpha())) {
            throw new IllegalArgumentException("its mcep has another alpha than item 0's; analyse all at one rate");
        }
        return analysis.grid();
    }

    private static Map<String, Integer> columns(Map<String, FrameMatrix> arrays) {
        Map<String, Integer> columns = new LinkedHashMap<>();
        arrays.forEach((name, matrix) -> columns.put(name, matrix.columns()));
        return columns;
    }

    private static INDArray pad(List<Analysis> analyses, String name, int frames, int columns) {
        int batch = analyses.size();
        float[] values = Values.allocate(batch, (long) frames * columns);
        for (int item = 0; item < batch; item++) {
            FrameMatrix matrix =
                    Objects.requireNonNull(analyses.get(item).arrays().get(name));
            matrix.asBuffer().get(values, item * frames * columns, matrix.frames() * columns);
        }
        return Features.isVector(name)
                ? Values.array(values, batch, frames)
                : Values.array(values, batch, frames, columns);
    }

    private static int mostFrames(List<FrameGrid> grids) {
        return grids.stream().mapToInt(FrameGrid::frames).max().orElseThrow();
    }

    private static void requireItems(List<?> items) {
        if (items.isEmpty()) {
            throw new IllegalArgumentException("the batch is empty; give at least one item");
        }
    }
}
