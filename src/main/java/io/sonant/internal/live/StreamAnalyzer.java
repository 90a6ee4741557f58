package io.sonant.internal.live;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.Feature;
import io.sonant.data.FrameGrid;
import io.sonant.data.LiveAnalyzer;
import io.sonant.data.LiveFrame;
import io.sonant.internal.compute.cpu.RecentEnvelope;
import io.sonant.internal.compute.pitch.Band;
import io.sonant.internal.dsp.batch.LogCoding;
import io.sonant.internal.envelope.TandemStraight;
import io.sonant.internal.options.AnalysisKeys;
import io.sonant.internal.options.LiveKeys;
import io.sonant.internal.vocoder.MelCepstrum;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The live analyser. It is also the frame that it hands out. */
public final class StreamAnalyzer extends StreamProcessor implements LiveAnalyzer, LiveFrame {
    /** The tracker's lag, and two steps in which it may think again. */
    private static final double LATENCY_SECONDS = LiveVoice.LAG_SECONDS + 2.0 / Band.STEPS_PER_SECOND;

    private static final Consumer<LiveFrame> NOBODY = frame -> {};

    private final double hopSamples;
    private final double hopSeconds;
    private final @Nullable RecentEnvelope envelope;
    private final @Nullable RecentAperiodicity aperiodicity;
    private final Map<Feature, float[]> values = new EnumMap<>(Feature.class);
    private final float[] f0 = new float[1];
    private final float[] voicing = new float[1];
    private long index;

    private StreamAnalyzer(int rate, AnalysisOptions options) {
        super(new LiveVoice(rate, options.f0Min(), options.f0Max()), LATENCY_SECONDS);
        FrameGrid grid = options.grid(rate, 0);
        hopSamples = grid.hopSamples();
        hopSeconds = grid.hopSeconds();
        Set<Feature> wanted = options.features();
        values.put(Feature.F0, f0);
        values.put(Feature.VOICING, voicing);
        LogCoding mcep =
                wanted.contains(Feature.MCEP) ? MelCepstrum.of(options, rate).coding() : null;
        envelope = mcep != null || wanted.contains(Feature.ENVELOPE)
                ? new RecentEnvelope(voice.sound, rate, options.fftSize(rate), TandemStraight.REQUEST, mcep)
                : null;
        aperiodicity = wanted.contains(Feature.BAP) || wanted.contains(Feature.APERIODICITY)
                ? new RecentAperiodicity(voice, options.fftSize(rate))
                : null;
        if (envelope != null) {
            values.putAll(Map.of(Feature.ENVELOPE, envelope.envelope(), Feature.MCEP, envelope.mcep()));
        }
        if (aperiodicity != null) {
            values.putAll(Map.of(Feature.APERIODICITY, aperiodicity.aperiodicity, Feature.BAP, aperiodicity.bap));
        }
        values.keySet()
                .removeIf(feature -> feature != Feature.F0 && feature != Feature.VOICING && !wanted.contains(feature));
        for (Feature feature : wanted) {
            if (!values.containsKey(feature)) {
                throw new IllegalArgumentException("the feature " + feature
                        + " has no live form; choose from f0, voicing, envelope, mcep, aperiodicity and bap");
            }
        }
    }

    /** One that is warm. */
    public static LiveAnalyzer open(int rate, AnalysisOptions options, Consumer<String> warnings) {
        LiveKeys.requireLive(options, LiveKeys.ANALYSIS);
        StreamAnalyzer analyzer = new StreamAnalyzer(rate, options);
        Warming.warm(analyzer, warnings);
        return analyzer;
    }

    @Override
    public void process(float[] input, int offset, int count, Consumer<LiveFrame> frames) {
        Objects.checkFromIndexSize(offset, count, input.length);
        for (int i = offset; i < offset + count; i++) {
            voice.add(input[i]);
            while (voice.sound.count() >= center(index + 1) + latency()) {
                nextFrame(frames);
            }
        }
    }

    @Override
    public void flush(Consumer<LiveFrame> frames) {
        long last = (long) (voice.sound.count() / hopSamples + 1e-9);
        while (index < last) {
            while (voice.sound.count() < center(index + 1) + latency()) {
                voice.add(0);
            }
            nextFrame(frames);
        }
        reset();
    }

    @Override
    public void reset() {
        voice.clear();
        index = -1;
    }

    @Override
    public int columns(Feature feature) {
        float[] found = values.get(feature);
        return found == null ? 0 : found.length;
    }

    @Override
    public long index() {
        return index;
    }

    @Override
    public double seconds() {
        return index * hopSeconds;
    }

    @Override
    public float f0() {
        return f0[0];
    }

    @Override
    public float voicing() {
        return voicing[0];
    }

    @Override
    public float[] values(Feature feature) {
        float[] found = values.get(feature);
        if (found == null) {
            throw new IllegalStateException(feature + " was not asked for; add it to " + AnalysisKeys.FEATURES);
        }
        return found;
    }

    @Override
    void rehearse(float[] sound, float[] scratch, int offset, int count) {
        process(sound, offset, count, NOBODY);
    }

    private long center(long frame) {
        return (long) (frame * hopSamples + 0.5);
    }

    private void nextFrame(Consumer<LiveFrame> frames) {
        index++;
        f0[0] = (float) voice.hzAt(seconds());
        voicing[0] = voice.voicingAt(seconds());
        if (envelope != null) {
            envelope.measure(center(index), f0[0]);
        }
        if (aperiodicity != null) {
            aperiodicity.measure(center(index), f0[0]);
        }
        frames.accept(this);
    }
}
