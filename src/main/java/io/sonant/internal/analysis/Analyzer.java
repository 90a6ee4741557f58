package io.sonant.internal.analysis;

import io.sonant.data.Analysis;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.Feature;
import io.sonant.data.FrameGrid;
import io.sonant.data.FrameMatrix;
import io.sonant.data.SonantException;
import io.sonant.internal.analysis.features.ArrayLayout;
import io.sonant.internal.analysis.features.FeatureInput;
import io.sonant.internal.analysis.features.FeatureSpec;
import io.sonant.internal.analysis.features.Features;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.FrameArray;
import io.sonant.internal.compute.FrameResult;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.voice.F0Source;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;

/** The analysis of one recording. F0 and what needs the whole sound are found when it is made; the rest follows in blocks of frames. */
public final class Analyzer {
    private static final int MAX_ARRAY_VALUES = Integer.MAX_VALUE - 16;

    private final Engine engine;
    private final ArrayLayout layout;
    private final Recording recording;
    private final List<String> warnings;
    private final Map<String, Object> facts = new LinkedHashMap<>();
    private final Map<Feature, FeatureSpec.Rows> features = new LinkedHashMap<>();
    private final BackendWork work;

    /**
     * Prepares the analysis of a signal that already has the options' rate and channel.
     *
     * @param earlierWarnings what reading the signal had to say
     */
    public Analyzer(Engine engine, Signal signal, AnalysisOptions options, List<String> earlierWarnings) {
        this.engine = engine;
        layout = ArrayLayout.of(options, signal.rate());
        List<String> found = new ArrayList<>(earlierWarnings);
        F0Source f0 = new F0Source(signal, options, engine);
        recording = f0.recording(found::add);
        FeatureInput input = new FeatureInput(recording, signal, options, engine, f0::voicing, found, facts);
        Set<FrameArray> needed = EnumSet.noneOf(FrameArray.class);
        for (Feature feature : options.features()) {
            FeatureSpec spec = Features.of(feature);
            features.put(feature, spec.prepare().apply(input));
            needed.addAll(spec.needs());
        }
        work = new BackendWork(recording, options, engine.backend(), needed);
        warnings = List.copyOf(found);
    }

    /** The signal with its F0, frames and FFT size. */
    public Recording recording() {
        return recording;
    }

    /** What STEM.json should say about the features, such as {@code mcep_alpha}. */
    public Map<String, Object> facts() {
        return Collections.unmodifiableMap(facts);
    }

    /** What was odd about the recording or its F0. */
    public List<String> warnings() {
        return warnings;
    }

    /** Hands all frames to {@code sink}, a block at a time, in order and on the calling thread. */
    public void run(Consumer<Analysis> sink) {
        int frames = recording.grid().frames();
        int size = blockFrames();
        engine.workers()
                .inOrder(
                        (frames - 1) / size + 1,
                        index -> block(index * size, Math.min(size, frames - index * size)),
                        sink);
    }

    /** All frames at once, in memory. */
    public Analysis collect() {
        FrameGrid grid = recording.grid();
        long bytes = layout.bytes(grid.frames());
        if (bytes > Runtime.getRuntime().maxMemory()
                || (long) grid.frames() * Collections.max(layout.columns().values()) > MAX_ARRAY_VALUES) {
            throw new SonantException(
                    "the result would take " + (bytes >> 20)
                            + " MiB, too much to hold at once; analyse it into a folder, ask for fewer features, or give Java more memory with -Xmx");
        }
        Map<String, float[]> values = new LinkedHashMap<>();
        layout.columns().forEach((name, columns) -> values.put(name, new float[grid.frames() * columns]));
        run(block -> block.arrays()
                .forEach((name, array) -> array.asBuffer()
                        .get(
                                Objects.requireNonNull(values.get(name)),
                                block.firstFrame() * array.columns(),
                                array.frames() * array.columns())));
        return result(0, grid.frames(), values);
    }

    /** The longest block that any of the features wants. */
    public int blockFrames() {
        return work.blockFrames();
    }

    /** {@code count} frames from {@code first}, which is a multiple of {@link #blockFrames}. For any thread. */
    public Analysis block(int first, int count) {
        Map<String, float[]> values = new LinkedHashMap<>();
        FrameResult computed = work.compute(first, count);
        features.forEach((feature, rows) -> {
            List<String> names = feature.arrayNames();
            for (int array = 0; array < names.size(); array++) {
                values.put(names.get(array), rows.of(array, first, count, computed));
            }
        });
        return result(first, count, values);
    }

    private Analysis result(int first, int count, Map<String, float[]> values) {
        Map<String, FrameMatrix> arrays = new LinkedHashMap<>();
        for (Map.Entry<String, Integer> array : layout.columns().entrySet()) {
            float[] rows = Objects.requireNonNull(values.get(array.getKey()));
            arrays.put(array.getKey(), FrameMatrix.wrap(rows, array.getValue()));
        }
        String backend = engine.backend().name();
        return new AnalysisBlock(
                recording.grid(),
                first,
                count,
                recording.fftSize(),
                backend,
                warnings,
                Collections.unmodifiableMap(arrays),
                facts.get("mcep_alpha") instanceof Double alpha ? OptionalDouble.of(alpha) : OptionalDouble.empty());
    }
}
