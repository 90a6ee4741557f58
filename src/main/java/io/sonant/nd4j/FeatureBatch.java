package io.sonant.nd4j;

import static org.nd4j.linalg.indexing.NDArrayIndex.all;
import static org.nd4j.linalg.indexing.NDArrayIndex.interval;
import static org.nd4j.linalg.indexing.NDArrayIndex.point;

import io.sonant.Sonant;
import io.sonant.data.Analysis;
import io.sonant.data.FrameGrid;
import io.sonant.data.FrameMatrix;
import io.sonant.data.SynthesisOptions;
import io.sonant.internal.io.results.SavedResult;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * The features of several sounds, padded to the most frames: [batch][frames] for F0 and voicing, and
 * [batch][frames][columns] for the others. The arrays are held and given out without a copy, so an edit in place is
 * heard in {@link #synthesize}.
 */
public final class FeatureBatch {
    private final List<FrameGrid> grids;
    private final Map<String, INDArray> arrays;
    private final List<List<String>> warnings;

    private FeatureBatch(List<FrameGrid> grids, Map<String, INDArray> arrays, List<List<String>> warnings) {
        this.grids = List.copyOf(grids);
        this.arrays = Collections.unmodifiableMap(new LinkedHashMap<>(arrays));
        this.warnings = warnings;
    }

    /** Pads analyses of whole recordings with zeros. They must have the same features, with the same columns. */
    public static FeatureBatch of(List<Analysis> analyses) {
        requireItems(analyses);
        Map<String, FrameMatrix> first = analyses.get(0).arrays();
        List<FrameGrid> grids = Items.map(analyses.size(), item -> gridOf(analyses.get(item), first));
        int frames = mostFrames(grids);
        Map<String, INDArray> arrays = new LinkedHashMap<>();
        first.forEach((name, matrix) -> arrays.put(name, pad(analyses, name, frames, matrix.columns())));
        return new FeatureBatch(
                grids, arrays, analyses.stream().map(Analysis::warnings).toList());
    }

    /** Arrays from elsewhere, such as a model, by their names in {@link Analysis#arrays}. The padding is never read. */
    public static FeatureBatch of(List<FrameGrid> grids, Map<String, INDArray> arrays) {
        requireItems(grids);
        int frames = mostFrames(grids);
        arrays.forEach((name, array) -> {
            int rank = SavedResult.PER_FRAME.contains(name) ? 2 : 3;
            Values.require(array, name, rank == 2 ? "[batch, frames]" : "[batch, frames, columns]", rank);
            if (array.size(0) != grids.size() || array.size(1) < frames) {
                throw new IllegalArgumentException(name + " has shape " + Arrays.toString(array.shape())
                        + "; the grids need " + grids.size() + " items of at least " + frames + " frames");
            }
        });
        return new FeatureBatch(grids, arrays, Collections.nCopies(grids.size(), List.of()));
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

    /** The sound of each item's F0, envelope and aperiodicity. */
    public AudioBatch synthesize(Sonant sonant, SynthesisOptions options) {
        return AudioBatch.of(Items.map(
                grids.size(),
                item -> sonant.synthesize(
                        NdArrays.toVocoderFrames(
                                grids.get(item), own("f0", item), own("envelope", item), own("aperiodicity", item)),
                        options)));
    }

    @Override
    public String toString() {
        return "FeatureBatch[" + grids.size() + " x " + mostFrames(grids) + " frames of " + arrays.keySet() + "]";
    }

    /** A view of one item without its padding. */
    private INDArray own(String name, int item) {
        INDArray array = array(name);
        int frames = grids.get(item).frames();
        return array.rank() == 2
                ? array.get(point(item), interval(0, frames))
                : array.get(point(item), interval(0, frames), all());
    }

    private static FrameGrid gridOf(Analysis analysis, Map<String, FrameMatrix> first) {
        if (analysis.frames() != analysis.grid().frames()) {
            throw new IllegalArgumentException("it is one block of a recording; give whole ones");
        }
        if (!columns(analysis.arrays()).equals(columns(first))) {
            throw new IllegalArgumentException(
                    "its columns are " + columns(analysis.arrays()) + " and those of item 0 are " + columns(first)
                            + "; analyse all at one rate, with the same options");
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
        return SavedResult.PER_FRAME.contains(name)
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
