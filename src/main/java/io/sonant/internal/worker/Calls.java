package io.sonant.internal.worker;

import io.sonant.Sonant;
import io.sonant.data.Analysis;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.CopyOptions;
import io.sonant.data.CorpusListener;
import io.sonant.data.CorpusOptions;
import io.sonant.data.CorpusSummary;
import io.sonant.data.CrossOptions;
import io.sonant.data.F0Track;
import io.sonant.data.F0Unit;
import io.sonant.data.FrameGrid;
import io.sonant.data.FrameMatrix;
import io.sonant.data.Options;
import io.sonant.data.PlotOptions;
import io.sonant.data.SampleFormat;
import io.sonant.data.ShiftOptions;
import io.sonant.data.Spectrogram;
import io.sonant.data.SpectrogramOptions;
import io.sonant.data.SynthesisOptions;
import io.sonant.data.TableOptions;
import io.sonant.data.TableSummary;
import io.sonant.internal.analysis.features.Features;
import io.sonant.internal.options.AnalysisKeys;
import io.sonant.internal.options.OptionTable;
import io.sonant.internal.options.OptionValues;
import io.sonant.internal.options.PlainValues;
import io.sonant.internal.options.RunKeys;
import io.sonant.internal.options.ShiftKeys;
import io.sonant.internal.options.TableKeys;
import io.sonant.internal.options.ViewKeys;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * What Python can call: each turns a request into a call of the facade, and its result into plain values. The
 * request's {@code options} reach the builders by name, so a new option needs nothing here.
 */
final class Calls {
    /** Tools differ on whether the frames at the two ends count. */
    private static final int FRAME_SLACK = 2;

    private final Sonant sonant;
    private final Fields request;
    private final Consumer<String> warnings;
    private final Map<String, Object> options;

    Calls(Sonant sonant, Fields request, Consumer<String> warnings) {
        this.sonant = sonant;
        this.request = request;
        this.warnings = warnings;
        options = new LinkedHashMap<>(request.fields("options").asMap());
    }

    Object run() {
        request.fields("options")
                .find("f0_unit", given -> PlainValues.choice(given, F0Unit.class))
                .ifPresent(this::convertF0);
        String call = request.get("call", String::valueOf);
        return switch (call) {
            case "backend" -> sonant.backendDescription();
            case "benchmark" ->
                Sonant.benchmark(request.paths("inputs"), take(RunKeys.TIMING).get(RunKeys.SECONDS), line -> {})
                        .toMap();
            case "read" -> plain(audio("sound"));
            case "write" -> write();
            case "resample" -> plain(sonant.resample(audio("sound"), request.integer("rate")));
            case "analyze" -> plain(analyze());
            case "analyze_corpus" -> plain(sonant.analyze(corpus(), analysisOptions()));
            case "table" -> table();
            case "export" -> export();
            case "plot" -> plot();
            case "report" -> sonant.report(request.path("folder")).toString();
            case "shift_corpus" -> shiftCorpus();
            case "load" -> plain(sonant.load(request.path("path")));
            case "spectrogram" -> spectrogram();
            case "shift" -> plain(sonant.shift(voice("sound"), shiftOptions()));
            case "cross" ->
                plain(sonant.cross(
                        voice("voice"), audio("carrier"), build(CrossOptions.builder(), CrossOptions.Builder::build)));
            case "synthesize" -> synthesize();
            case "live" -> LiveCalls.run(sonant, request, options);
            case "code_spectral_envelope" ->
                Sonant.codeSpectralEnvelope(
                        request.matrix("values"), request.integer("fs"), request.integer("dimensions"));
            case "decode_spectral_envelope" ->
                Sonant.decodeSpectralEnvelope(
                        request.matrix("values"), request.integer("fs"), request.integer("fft_size"));
            case "code_aperiodicity" -> Sonant.codeAperiodicity(request.matrix("values"), request.integer("fs"));
            case "decode_aperiodicity" ->
                Sonant.decodeAperiodicity(request.matrix("values"), request.integer("fs"), request.integer("fft_size"));
            default -> throw new IllegalStateException("there is no call " + call);
        };
    }

    private Analysis analyze() {
        // A file is analysed as the command does it, unless its length is needed first.
        if (request.asMap().get("sound") instanceof Path file && !(options.get("f0") instanceof double[])) {
            return sonant.analyze(file, analysisOptions());
        }
        return sonant.analyze(voice("sound"), analysisOptions());
    }

    private Object shiftCorpus() {
        CopyOptions copies =
                CopyOptions.builder().with(ShiftKeys.COPYING.takeFrom(options)).build();
        CorpusListener listener = new CorpusListener() {
            @Override
            public void warning(String message) {
                warnings.accept(message);
            }
        };
        SampleFormat format = sampleFormat();
        return plain(sonant.shift(corpus(), shiftOptions(), copies, format, listener));
    }

    private Object plot() {

        Optional.ofNullable(options.remove(AnalysisKeys.METHOD.name()))
                .ifPresent(methods -> options.put(ViewKeys.METHODS.name(), methods));
        sonant.plot(
                request.path("input"),
                request.path("output"),
                build(PlotOptions.builder(), PlotOptions.Builder::build));
        return true;
    }

    private Object export() {
        boolean force = take(TableKeys.EXPORT).get(TableKeys.FORCE);
        return plain(sonant.export(request.path("folder"), request.path("output"), force));
    }

    private Object table() {
        TableOptions chosen = build(TableOptions.builder(), TableOptions.Builder::build);
        TableSummary summary = sonant.table(request.path("folder"), request.path("output"), chosen);
        return Map.of("rows", summary.rows(), "failures", summary.failures());
    }

    private Object spectrogram() {
        Audio audio = voice("sound");
        SpectrogramOptions chosen = build(SpectrogramOptions.builder(), SpectrogramOptions.Builder::build);
        Spectrogram spectrogram = sonant.spectrogram(audio, chosen);
        Map<String, Object> result = new HashMap<>();
        result.put("power", spectrogram.power());
        spectrogram.groupDelay().ifPresent(delay -> result.put("group_delay", delay));
        result.put("fs", chosen.analysis().rate().orElse(audio.rate()));
        result.put("first_sample", spectrogram.firstSample());
        result.put("stride", chosen.stride());
        return result;
    }

    private Object synthesize() {
        SynthesisOptions chosen = build(SynthesisOptions.builder(), SynthesisOptions.Builder::build);
        if (request.has("path")) {
            return plain(sonant.synthesize(request.path("path"), chosen));
        }
        Map<String, FrameMatrix> arrays = new HashMap<>();
        Fields given = request.fields("arrays");
        given.asMap().keySet().forEach(name -> arrays.put(name, given.matrix(name)));
        int rate = request.integer("fs");
        double hop = request.number("hop_seconds");
        int frames =
                arrays.values().stream().mapToInt(FrameMatrix::frames).max().orElse(0);
        long samples = request.find("samples", PlainValues::whole).orElse(Math.round(frames * hop * rate));
        Analysis analysis = Sonant.analysisOf(
                FrameGrid.ofSeconds(rate, samples, hop),
                arrays,
                request.find("fft_size", PlainValues::integer).orElse(null),
                request.find("mcep_alpha", PlainValues::number).orElse(null));
        return plain(sonant.synthesize(analysis, chosen));
    }

    private Object write() {
        sonant.write(request.path("path"), audio("sound"), sampleFormat());
        return true;
    }

    private CorpusOptions corpus() {
        return RunKeys.corpus(request.paths("inputs"), request.path("output"), take(RunKeys.CORPUS));
    }

    private SampleFormat sampleFormat() {
        return RunKeys.sampleFormat(take(RunKeys.SOUND));
    }

    private OptionValues take(OptionTable table) {
        return table.read(table.takeFrom(options));
    }

    private ShiftOptions shiftOptions() {
        options.computeIfPresent(
                ShiftKeys.PITCH_CURVE.name(),
                (name, curve) -> curve instanceof Path file ? Sonant.readPitchCurve(file) : curve);
        options.computeIfPresent(
                ShiftKeys.TIME_MAP.name(), (name, map) -> map instanceof Path file ? Sonant.readTimeMap(file) : map);
        return build(ShiftOptions.builder(), ShiftOptions.Builder::build);
    }

    private AnalysisOptions analysisOptions() {
        return build(AnalysisOptions.builder(), AnalysisOptions.Builder::build);
    }

    private <B extends Options.AbstractBuilder<B>, O> O build(B builder, Function<B, O> build) {
        return build.apply(builder.with(options));
    }

    private Audio audio(String name) {
        if (request.asMap().get(name) instanceof Path file) {
            return sonant.read(file);
        }
        FrameMatrix samples = request.fields(name).matrix("samples");
        float[][] channels = new float[samples.frames()][];
        Arrays.setAll(channels, samples::row);
        return Audio.of(channels, request.fields(name).integer("fs"));
    }

    /** The library applies the unit only to files, since its tracks are in Hz. */
    private void convertF0(F0Unit unit) {
        Object f0 = options.get("f0");
        if ((f0 instanceof Map<?, ?> points ? points.get("hz") : f0) instanceof double[] values) {
            Arrays.setAll(values, i -> unit.toHz(values[i]));
        }
    }

    /** The sound that the options' F0 is about. An F0 with a value for each frame gets its times from it. */
    private Audio voice(String name) {
        Audio audio = audio(name);
        if (options.get("f0") instanceof double[] hz) {
            Map<String, Object> framing = AnalysisKeys.FRAMES.takeFrom(new HashMap<>(options));
            framing.remove(AnalysisKeys.FFT_SIZE.name());
            AnalysisOptions frames = AnalysisOptions.builder().with(framing).build();
            int rate = frames.rate().orElse(audio.rate());
            FrameGrid grid = frames.grid(rate, Math.round(audio.seconds() * rate));
            if (Math.abs(hz.length - grid.frames()) > FRAME_SLACK) {
                throw new IllegalArgumentException("f0 has " + hz.length + " values and the sound has " + grid.frames()
                        + " frames at a hop of " + (float) (1000 * grid.hopSeconds())
                        + " ms; give a value for each, or give (seconds, hz)");
            }
            options.put("f0", F0Track.ofFrames(hz, grid.hopSeconds()));
        }
        return audio;
    }

    private Object plain(Analysis analysis) {
        analysis.warnings().forEach(warnings);
        Map<String, Object> result = new HashMap<>();
        result.put("arrays", analysis.arrays());
        result.put(
                "vectors",
                analysis.arrays().keySet().stream().filter(Features::isVector).toList());
        result.put("fs", analysis.grid().rate());
        result.put("samples", analysis.grid().samples());
        result.put("hop_seconds", analysis.grid().hopSeconds());
        result.put("fft_size", analysis.fftSize());
        result.put("backend", analysis.backend());
        result.put("warnings", analysis.warnings());
        analysis.mcepAlpha().ifPresent(alpha -> result.put("mcep_alpha", alpha));
        return result;
    }

    private static Object plain(CorpusSummary summary) {
        return Map.of("analysed", summary.analysed(), "skipped", summary.skipped(), "failures", summary.failures());
    }

    private static Object plain(Audio audio) {
        float[][] channels = new float[audio.channels()][];
        Arrays.setAll(channels, audio::channel);
        return Map.of("samples", FrameMatrix.of(channels), "fs", audio.rate());
    }
}
