package io.sonant.internal.cross;

import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.dsp.SignalBuilder;
import io.sonant.internal.dsp.batch.ArrayMath;
import io.sonant.internal.envelope.EnvelopeEstimator;
import io.sonant.internal.envelope.TandemStraight;

/** The first pass: a voice's TANDEM-STRAIGHT envelope, and the mean power of that in each of the bands. */
public final class VoiceAnalysis {
    private static final double LEVEL_FROM_HZ = 250;

    /** Recorders and resamplers cut the last part of the band off. */
    private static final double USABLE_SHARE = 0.95;

    private final EnvelopeEstimator estimator;
    private final EnvelopeBands bands;
    private final int bins;
    private final int[] firstBins;
    private final int firstLevelBin;
    private final float[] levels;

    private VoiceAnalysis(Recording recording, EnvelopeBands bands, Engine engine) {
        this.bands = bands;
        estimator = new TandemStraight(recording, engine.backend());
        bins = recording.bins();
        firstBins = new int[bands.count() + 1];
        for (int band = 1; band < firstBins.length; band++) {
            int bin = (int) Math.ceil(bands.edge(band) * recording.fftSize() / recording.rate());
            firstBins[band] = Math.max(bin, firstBins[band - 1] + 1);
        }
        firstLevelBin = firstBins[bands.countUpTo(LEVEL_FROM_HZ)];
        levels = new float[recording.grid().frames()];
    }

    /** The envelope of a voice, with frames 5 ms apart, as far up as both it and the carrier reach. The caller closes it. */
    public static LogEnvelope analyze(Recording voice, int carrierRate, Engine engine) {
        int fftSize = fftSize(voice.f0().at(voice.grid()), voice.rate());
        Recording recording = new Recording(voice.signal(), voice.f0(), voice.grid(), fftSize);
        EnvelopeBands bands = new EnvelopeBands(Math.min(USABLE_SHARE * voice.rate(), carrierRate) / 2);
        return new VoiceAnalysis(recording, bands, engine).run(engine);
    }

    /** The least size that holds three of the longest periods, and has a bin in every band. */
    private static int fftSize(double[] f0, int rate) {
        double least = rate / EnvelopeBands.LEAST_STEP_HZ;
        for (double hz : f0) {
            if (hz > 0) {
                least = Math.max(least, 3 * rate / hz + 1);
            }
        }
        return Integer.highestOneBit((int) least) * 2;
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
            levels[firstFrame + i] = (float) Math.log(pool(power, i * bins, means, i * bands.count()));
        }
        new ArrayMath().log(means, 0, means.length, Float.MIN_NORMAL);
        return means;
    }

    /** Writes the mean power of one frame's bands, and returns the power that makes its level. */
    private double pool(float[] power, int frameStart, float[] means, int offset) {
        double total = 0;
        for (int band = 0; band + 1 < firstBins.length; band++) {
            float sum = 0;
            for (int bin = firstBins[band]; bin < firstBins[band + 1]; bin++) {
                sum += power[frameStart + bin];
            }
            means[offset + band] = sum / (firstBins[band + 1] - firstBins[band]);
            total += firstBins[band] >= firstLevelBin ? sum : 0;
        }
        return total;
    }
}
