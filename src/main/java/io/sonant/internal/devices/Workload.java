package io.sonant.internal.devices;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.CrossOptions;
import io.sonant.data.EnvelopeMethod;
import io.sonant.data.Feature;
import io.sonant.data.SpectrogramOptions;
import io.sonant.internal.analysis.Analyzer;
import io.sonant.internal.analysis.GaussianSpectrogram;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.cross.CrossSynthesis;
import io.sonant.internal.dsp.Signal;
import java.util.ArrayList;
import java.util.List;

/** A kind of work that a GPU may be faster at, as a round of clips in memory that is timed from samples to results. */
public enum Workload {
    MAIN_JOB("f0,mcep,bap", 3, 1),
    MULTI_FRAME("exact multi-frame", 0.5, 30),
    SPECTROGRAM("spectrogram", 0.1, 100),
    SDCE_MFA("sdce-mfa", 1, 4),
    CROSS("cross", 1, 2);

    /** Ten minutes of the main job at 16 kHz. The CPU does less than that before a GPU has opened and loaded its kernels. */
    private static final double LARGE_SAMPLES = 600 * 16_000;

    private static final int LEAST_CLIPS = 4;

    private final String title;
    private final double clipSeconds;

    /** For each sample, over that of the main job. */
    private final double cost;

    Workload(String title, double clipSeconds, double cost) {
        this.title = title;
        this.clipSeconds = clipSeconds;
        this.cost = cost;
    }

    /** The one that an analysis is most like. */
    public static Workload of(AnalysisOptions options) {
        EnvelopeMethod method = options.method();
        if (method == EnvelopeMethod.MULTI_FRAME || options.features().contains(Feature.RANGE)) {
            return options.fast() ? MAIN_JOB : MULTI_FRAME;
        }
        return method == EnvelopeMethod.TANDEM_STRAIGHT ? MAIN_JOB : SDCE_MFA;
    }

    @Override
    public String toString() {
        return title;
    }

    /** Whether so many samples are worth asking if a GPU is faster. */
    boolean isLarge(double samples) {
        return cost * samples >= LARGE_SAMPLES;
    }

    /** The speed in times real time of the best round within some seconds. The first rounds only warm up. */
    double speed(Engine engine, List<Audio> sounds, double seconds) {
        Workers workers = engine.workers();
        List<Audio> clips = clips(sounds, Math.max(LEAST_CLIPS, 2 * Math.max(workers.cores(), workers.companions())));
        double sound = clips.stream().mapToDouble(Audio::seconds).sum();
        long end = System.nanoTime() + (long) (seconds * 1e9);
        double best = 0;
        for (long start = System.nanoTime(); best == 0 || start - end < 0; start = System.nanoTime()) {
            workers.forEach(clips.size(), i -> run(engine, clips.get(i)));
            best = Math.max(best, sound * 1e9 / (System.nanoTime() - start));
        }
        return best;
    }

    /** Pieces of the sounds in turn, from the middle of each on, where a recording is least likely to be silent. */
    private List<Audio> clips(List<Audio> sounds, int count) {
        List<Audio> clips = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Audio sound = sounds.get(i % sounds.size());
            float[] whole = sound.channel(0);
            float[] clip = new float[(int) (clipSeconds * sound.rate())];
            long first = whole.length / 2 + (long) (i / sounds.size()) * clip.length;
            for (int n = 0; n < clip.length; n++) {
                clip[n] = whole[(int) ((first + n) % whole.length)];
            }
            clips.add(Audio.of(clip, sound.rate()));
        }
        return clips;
    }

    private void run(Engine engine, Audio clip) {
        Signal signal = Signal.of(clip.mono(), clip.rate());
        AnalysisOptions.Builder options = AnalysisOptions.builder();
        switch (this) {
            case MAIN_JOB -> analyze(engine, signal, options.features(Feature.F0, Feature.MCEP, Feature.BAP));
            case MULTI_FRAME -> analyze(engine, signal, options.method(EnvelopeMethod.MULTI_FRAME));
            case SDCE_MFA -> analyze(engine, signal, options.method(EnvelopeMethod.SDCE_MFA));
            case SPECTROGRAM ->
                GaussianSpectrogram.compute(engine, signal, SpectrogramOptions.defaults(), warning -> {});
            case CROSS -> cross(engine, clip);
        }
    }

    private static void analyze(Engine engine, Signal signal, AnalysisOptions.Builder options) {
        new Analyzer(engine, signal, options.build(), List.of()).run(block -> {});
    }

    /** Silence is refused, and may be what a clip holds. */
    private static void cross(Engine engine, Audio clip) {
        float[] samples = clip.mono();
        samples[samples.length / 2] += 1e-3f;
        Audio sound = Audio.of(samples, clip.rate());
        new CrossSynthesis(engine).cross(sound, sound, CrossOptions.defaults(), warning -> {});
    }
}
