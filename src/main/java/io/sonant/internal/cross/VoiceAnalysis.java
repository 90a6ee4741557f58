package io.sonant.internal.cross;

import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.dsp.SignalBuilder;
import io.sonant.internal.dsp.batch.ArrayMath;
import io.sonant.internal.envelope.EnvelopeEstimator;
import io.sonant.internal.envelope.TandemStraight;
import java.util.Arrays;

/** The first pass: a voice's TANDEM-STRAIGHT envelope, and the mean power of that in each of the bands. */
public final class VoiceAnalysis {
    private final EnvelopeEstimator estimator;
    private final EnvelopeBands bands;
    private final int bins;
    private final BandPool pool;
    private final float[] levels;

    private VoiceAnalysis(Recording recording, BandPool pool, Engine engine) {
        this.pool = pool;
        bands = pool.bands;
        estimator = new TandemStraight(recording, engine.backend());
        bins = recording.bins();
        levels = new float[recording.grid().frames()];
    }

    /** The envelope of a voice, with frames 5 ms apart, as far up as both it and the carrier reach. The caller closes it. */
    public static LogEnvelope analyze(Recording voice, int carrierRate, Engine engine) {
        double lowestHz = Arrays.stream(voice.f0().at(voice.grid()))
                .filter(hz -> hz > 0)
                .min()
                .orElse(Recording.UNVOICED_HZ);
        BandPool pool = new BandPool(voice.rate(), lowestHz, carrierRate);
        Recording recording = new Recording(voice.signal(), voice.f0(), voice.grid(), pool.fftSize);
        return new VoiceAnalysis(recording, pool, engine).run(engine);
    }

    private LogEnvelope run(Engine engine) {
        int frames = levels.length;
        int blockFrames = estimator.blockFrames();
        try (SignalBuilder rows = new SignalBuilder(1, (long) frames * bands.count())) {
            engine.workers()
                    .inOrder(
                            (frames - 1) / blockFrames + 1,
                            block -> logBands(block * blockFrames, Math.min(blockFrames, frames - block * blockFrames)),
                            rows::append);
            return new LogEnvelope(rows.build(), bands, levels);
        }
    }

    /** Log power of shape [count][bands]. */
    private float[] logBands(int firstFrame, int count) {
        float[] power = estimator.estimate(firstFrame, count);
        float[] means = new float[count * bands.count()];
        for (int i = 0; i < count; i++) {
            levels[firstFrame + i] = pool.pool(power, i * bins, means, i * bands.count());
        }
        new ArrayMath().log(means, 0, means.length, Float.MIN_NORMAL);
        return means;
    }
}
