package io.sonant.internal.worker;

import io.sonant.Sonant;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.CrossOptions;
import io.sonant.data.Feature;
import io.sonant.data.FrameMatrix;
import io.sonant.data.LiveAnalyzer;
import io.sonant.data.LiveCross;
import io.sonant.data.LiveFrame;
import io.sonant.data.LiveProcessor;
import io.sonant.data.LiveShiftOptions;
import io.sonant.data.LiveShifter;
import io.sonant.internal.options.ShiftKeys;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The calls of Python's live objects. Each object stays here under a handle, until a request names it under {@code free}. */
final class LiveCalls {
    private static final Map<String, LiveProcessor> OPEN = new ConcurrentHashMap<>();

    private LiveCalls() {}

    static Object run(Sonant sonant, Fields request, Map<String, Object> options) {
        request.find("free", given -> (List<?>) given).orElse(List.of()).forEach(OPEN::remove);
        String step = request.get("step", String::valueOf);
        if (step.equals("free")) {
            return true;
        }
        options.computeIfPresent(
                ShiftKeys.PITCH_CURVE.name(),
                (name, curve) -> curve instanceof Path file ? Sonant.readPitchCurve(file) : curve);
        if (!request.has("handle")) {
            return open(sonant, step, request.integer("fs"), options);
        }
        LiveProcessor live = OPEN.get(request.get("handle", String::valueOf));
        if (live == null) {
            throw new IllegalArgumentException("this live object is closed, or its worker has ended; make a new one");
        }
        // Each request has a thread of its own.
        synchronized (live) {
            Map<String, Object> result = new HashMap<>();
            switch (step) {
                case "process" -> process(live, request, result);
                case "flush" -> flush(live, result);
                case "set" -> set((LiveShifter) live, options);
                default -> live.reset();
            }
            result.put("bad_samples", live.badSamples());
            return result;
        }
    }

    private static Object open(Sonant sonant, String kind, int rate, Map<String, Object> options) {
        LiveProcessor live = switch (kind) {
            case "shift" ->
                sonant.liveShifter(
                        rate, LiveShiftOptions.builder().with(options).build());
            case "cross" ->
                sonant.liveCross(rate, CrossOptions.builder().with(options).build());
            default ->
                sonant.liveAnalyzer(
                        rate, AnalysisOptions.builder().with(options).build());
        };
        String handle = UUID.randomUUID().toString();
        OPEN.put(handle, live);
        return Map.of("handle", handle, "latency", live.latency());
    }

    private static void process(LiveProcessor live, Fields request, Map<String, Object> result) {
        float[] block = block(request, "block");
        if (live instanceof LiveAnalyzer analyzer) {
            collect(analyzer, frames -> analyzer.process(block, frames), result);
            return;
        }
        if (live instanceof LiveCross cross) {
            cross.process(block, block(request, "carrier"), block);
        } else {
            ((LiveShifter) live).process(block, block);
        }
        result.put("samples", FrameMatrix.wrap(block, 1));
    }

    private static void flush(LiveProcessor live, Map<String, Object> result) {
        if (live instanceof LiveAnalyzer analyzer) {
            collect(analyzer, analyzer::flush, result);
        } else {
            result.put(
                    "samples",
                    FrameMatrix.wrap(
                            live instanceof LiveCross cross ? cross.flush() : ((LiveShifter) live).flush(), 1));
        }
    }

    private static void set(LiveShifter shifter, Map<String, Object> changes) {
        boolean dropsScale = changes.remove(ShiftKeys.SCALE.name(), false);
        LiveShiftOptions checked = LiveShiftOptions.builder().with(changes).build();
        if (changes.containsKey(ShiftKeys.PITCH.name()) || changes.containsKey(ShiftKeys.SEMITONES.name())) {
            shifter.setPitch(checked.pitch().at(0));
        }
        if (changes.containsKey(ShiftKeys.FORMANT.name())) {
            shifter.setFormant(checked.formant());
        }
        if (dropsScale || checked.scale().isPresent()) {
            shifter.setScale(checked.scale().orElse(null));
        }
    }

    private static void collect(LiveAnalyzer analyzer, Consumer<Consumer<LiveFrame>> run, Map<String, Object> result) {
        List<Double> seconds = new ArrayList<>();
        Map<Feature, List<float[]>> rows = new EnumMap<>(Feature.class);
        Stream.of(Feature.values())
                .filter(feature -> analyzer.columns(feature) > 0)
                .forEach(feature -> rows.put(feature, new ArrayList<>()));
        run.accept(frame -> {
            seconds.add(frame.seconds());
            rows.forEach((feature, list) -> list.add(frame.values(feature).clone()));
        });
        result.put("seconds", seconds);
        Map<String, FrameMatrix> arrays = new LinkedHashMap<>();
        rows.forEach((feature, list) -> {
            FloatBuffer values = FloatBuffer.allocate(list.size() * analyzer.columns(feature));
            list.forEach(values::put);
            arrays.put(feature.toString(), FrameMatrix.wrap(values.array(), analyzer.columns(feature)));
        });
        result.put("arrays", arrays);
    }

    private static float[] block(Fields request, String name) {
        FloatBuffer values = request.matrix(name).asBuffer();
        float[] block = new float[values.remaining()];
        values.get(block);
        return block;
    }
}
