package io.sonant.internal.vocoder;

import io.sonant.data.Audio;
import io.sonant.data.FrameGrid;
import io.sonant.data.FrameMatrix;
import io.sonant.data.SonantException;
import io.sonant.data.SynthesisOptions;
import io.sonant.data.VocoderFrames;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.dsp.Signal;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** The way from F0, envelope and aperiodicity back to sound, and between envelopes and mel-cepstra. Thread-safe. */
public final class Vocoder {
    private static final int MAX_ARRAY_LENGTH = Integer.MAX_VALUE - 16;

    private final Engine engine;

    /** Synthesises on the engine's threads. */
    public Vocoder(Engine engine) {
        this.engine = engine;
    }

    /** One channel of round(samples * time) samples. It may pass full scale. */
    public Audio synthesize(VocoderFrames frames, SynthesisOptions options, Consumer<String> warnings) {
        FrameGrid grid = frames.grid();
        float[] hz = new float[grid.frames()];
        for (int frame = 0; frame < hz.length; frame++) {
            hz[frame] = (float) frames.f0().at(grid.seconds(frame));
        }
        int bins = frames.envelope().columns();
        Set<String> noted = ConcurrentHashMap.newKeySet();
        Score score = new Score(
                grid,
                ValueChecks.f0("F0", hz, grid.rate(), options.pitch(), warnings),
                ValueChecks.envelope("the envelope", Rows.of(frames.envelope()), bins),
                ValueChecks.aperiodicity("the aperiodicity", Rows.of(frames.aperiodicity()), bins, noted::add),
                bins);
        Synthesis synthesis = new Synthesis(score, options);
        if (synthesis.length() > MAX_ARRAY_LENGTH) {
            throw new SonantException(synthesis.length() + " samples do not fit in memory; synthesise to a file");
        }
        try (Signal sound = synthesis.run(engine.workers())) {
            noted.forEach(warnings);
            return Audio.of(sound.read(0, (int) sound.length()), grid.rate());
        }
    }

    /** The mel-cepstra, [frames][order + 1], of envelopes of shape [frames][bins]. */
    public static FrameMatrix mcepOfEnvelope(FrameMatrix envelope, int order, double alpha) {
        int bins = envelope.columns();
        MelCepstrum coding = MelCepstrum.of(2 * (bins - 1), order, alpha);
        float[] power =
                ValueChecks.envelope("the envelope", Rows.of(envelope), bins).read(0, envelope.frames());
        return FrameMatrix.wrap(coding.fromEnvelopes(power), order + 1);
    }

    /** The envelopes, [frames][fftSize / 2 + 1], of mel-cepstra of shape [frames][order + 1]. */
    public static FrameMatrix envelopeOfMcep(FrameMatrix mcep, double alpha, int fftSize) {
        MelCepstrum coding = MelCepstrum.of(fftSize, mcep.columns() - 1, alpha);
        return FrameMatrix.wrap(
                ValueChecks.decoded("the mcep", Rows.of(mcep), coding).read(0, mcep.frames()), fftSize / 2 + 1);
    }
}
