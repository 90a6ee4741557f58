package io.sonant.internal.analysis;

import io.sonant.data.Analysis;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.EnvelopeMethod;
import io.sonant.data.Feature;
import io.sonant.data.FrameGrid;
import io.sonant.data.FrameMatrix;
import io.sonant.data.SonantException;
import io.sonant.internal.aperiodicity.Aperiodicity;
import io.sonant.internal.compute.CodedBands;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.FrameArray;
import io.sonant.internal.compute.FrameBatch;
import io.sonant.internal.compute.FrameResult;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.dsp.batch.LogCoding;
import io.sonant.internal.envelope.EnvelopeEstimator;
import io.sonant.internal.envelope.Envelopes;
import io.sonant.internal.envelope.MultiFrame;
import io.sonant.internal.envelope.cepstral.EnvelopeCepstra;
import io.sonant.internal.phonetics.CepstralPeak;
import io.sonant.internal.phonetics.Energy;
import io.sonant.internal.phonetics.HarmonicDifference;
import io.sonant.internal.phonetics.Harmonicity;
import io.sonant.internal.phonetics.formants.FormantTracks;
import io.sonant.internal.voice.F0Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The analysis of one recording. F0 and the formants are found when it is made; the other features follow in blocks of frames. */
public final class Analyzer {
    private static final int MAX_ARRAY_VALUES = Integer.MAX_VALUE - 16;

    private final Engine engine;
    private final AnalysisOptions options;
    private final ArrayLayout layout;
    private final Recording recording;
    private final List<String> warnings;
    private final OptionalDouble mcepAlpha;
    private final float[] voicing;
    private final @Nullable EnvelopeEstimator envelopes;
    private final @Nullable MultiFrame ranges;
    private final @Nullable Aperiodicity aperiodicity;
    private final @Nullable LogCoding mcep;
    private final @Nullable FormantTracks formants;
    private final Set<FrameArray> wanted = EnumSet.noneOf(FrameArray.class);

    /**
     * Prepares the analysis of a signal that already has the options' rate and channel.
     *
     * @param earlierWarnings what reading the signal had to say
     */
    public Analyzer(Engine engine, Signal signal, AnalysisOptions options, List<String> earlierWarnings) {
        this.engine = engine;
        this.options = options;
        layout = new ArrayLayout(options, signal.rate());
        mcepAlpha = wants(Feature.MCEP) ? OptionalDouble.of(layout.melCepstrum().alpha()) : OptionalDouble.empty();
        List<String> found = new ArrayList<>(earlierWarnings);
        F0Source f0 = new F0Source(signal, options, engine);
        recording = f0.recording(found::add);
        if (wants(Feature.BAP) && CodedBands.countInWorld(signal.rate()) == 0) {
            found.add("WORLD's code has no band under a rate of 12000 Hz, so bap has one at " + signal.rate() / 4
                    + " Hz, which only Sonant decodes");
        }
        warnings = List.copyOf(found);
        voicing = wants(Feature.VOICING) ? f0.voicing() : new float[0];
        ranges = wants(Feature.RANGE) ? new MultiFrame(recording, engine.backend(), options.fast()) : null;
        aperiodicity = wants(Feature.APERIODICITY) || wants(Feature.BAP)
                ? new Aperiodicity(recording, engine.backend())
                : null;
        formants = wants(Feature.FORMANTS)
                ? new FormantTracks(recording, options.formantCeiling(), engine.workers())
                : null;
        mcep = wants(Feature.MCEP) ? layout.melCepstrum().coding() : null;
        if (ranges != null && options.method() == EnvelopeMethod.MULTI_FRAME) {
            envelopes = ranges;
        } else if (wants(Feature.ENVELOPE) || wants(Feature.CEPSTRUM) || wants(Feature.MCEP)) {
            envelopes = Envelopes.create(options, recording, engine.backend());
        } else {
            envelopes = null;
        }
        for (FrameArray array : FrameArray.values()) {
            if (layout.columns().containsKey(array.arrayName())) {
                wanted.add(array);
            }
        }
        if (wants(Feature.CEPSTRUM)) {
            wanted.add(FrameArray.ENVELOPE);
        }
    }

    /** The signal with its F0, frames and FFT size. */
    public Recording recording() {
        return recording;
    }

    /** The ceiling in Hz that the formants were sought under, if they were asked for. */
    public OptionalDouble formantCeiling() {
        return formants != null ? OptionalDouble.of(formants.ceiling()) : OptionalDouble.empty();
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
            throw new SonantException("the result would take " + (bytes >> 20)
                    + " MiB, too much to hold at once; take it in blocks, with the call that has a consumer");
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
        int size = envelopes != null
                ? envelopes.blockFrames()
                : recording.blockFrames(engine.backend().preferredBatchValues());
        size = Math.max(size, ranges != null ? ranges.blockFrames() : 0);
        return Math.max(size, aperiodicity != null ? aperiodicity.blockFrames() : 0);
    }

    /** {@code count} frames from {@code first}, which is a multiple of {@link #blockFrames}. For any thread. */
    public Analysis block(int first, int count) {
        Map<String, float[]> values = new LinkedHashMap<>();
        float[] f0 = new float[count];
        for (int i = 0; i < count; i++) {
            f0[i] = (float) recording.frameF0(first + i);
        }
        values.put("f0", f0);
        if (wants(Feature.VOICING)) {
            values.put("voicing", Arrays.copyOfRange(voicing, first, first + count));
        }
        FrameResult computed = engine.backend()
                .frames(new FrameBatch(
                        recording,
                        FrameBatch.consecutive(first, count),
                        wanted,
                        envelopes != null ? envelopes.request(first, count) : null,
                        ranges != null ? ranges.request(first, count) : null,
                        mcep,
                        aperiodicity != null ? aperiodicity.request(first, count) : null));
        for (FrameArray array : wanted) {
            values.put(array.arrayName(), computed.get(array));
        }
        if (wants(Feature.CEPSTRUM)) {
            float[] envelope = computed.get(FrameArray.ENVELOPE);
            values.put("cepstrum", EnvelopeCepstra.of(envelope, recording.fftSize(), layout.cepstrumOrder()));
        }
        addPhonetics(first, count, values);
        return result(first, count, values);
    }

    private void addPhonetics(int first, int count, Map<String, float[]> values) {
        if (formants != null) {
            values.put("formants", formants.frequencies(first, count));
            values.put("bandwidths", formants.bandwidths(first, count));
        }
        if (wants(Feature.ENERGY)) {
            values.put("energy", Energy.of(recording, first, count));
        }
        if (wants(Feature.HNR)) {
            values.put("hnr", Harmonicity.of(recording, first, count));
        }
        if (wants(Feature.CPP)) {
            values.put("cpp", CepstralPeak.of(recording, first, count));
        }
        if (wants(Feature.H1H2)) {
            values.put("h1h2", HarmonicDifference.of(recording, first, count));
        }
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
                mcepAlpha);
    }

    private boolean wants(Feature feature) {
        return options.features().contains(feature);
    }
}
