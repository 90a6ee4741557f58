package io.sonant.internal.harmonic.change;

import io.sonant.data.ShiftOptions;
import io.sonant.internal.harmonic.model.HarmonicFrame;

/**
 * The causal form of {@link Targets} and {@link Modification}. A smooth curve joins the harmonics, as it does in a recording's speech, and
 * the averages of {@link AmplitudeSmoothing} and {@link PowerMatching} reach only into the past. It allocates nothing, and belongs to one
 * thread.
 */
public final class RecentChange {
    /** The upper band's power before and after the change is averaged over this time. */
    private static final double UPPER_SECONDS = 0.05;

    /** The lower band rises by 20 dB more than the upper one at most. */
    private static final double MOST_RISE = 100;

    private final int rate;
    private final AmplitudeMapping mapping;
    private final VoicedPhases phases;
    private final PhaseNoise noise;
    private final Neighbours neighbours = new Neighbours(1, 0);
    private final float[] around;
    private final float[] meanOwn;
    private final float[] meanAround;
    private double upperBefore;
    private double upperAfter;

    /** For sources of up to so many harmonics. */
    public RecentChange(int rate, int mostHarmonics, double phaseNoise, long seed) {
        this.rate = rate;
        int capacity = capacity(mostHarmonics);
        mapping = new AmplitudeMapping(EnvelopeShape.LEVEL, true).reserve(capacity);
        phases = new VoicedPhases(mostHarmonics, capacity);
        noise = new PhaseNoise(phaseNoise, seed);
        around = new float[capacity];
        meanOwn = new float[capacity];
        meanAround = new float[capacity];
    }

    /** The room that a changed frame needs. */
    public static int capacity(int mostHarmonics) {
        return (int) ((mostHarmonics + 1) / ShiftOptions.MIN_RATIO);
    }

    /** Fills {@code changed} with what a source becomes at a pitch ratio and a formant ratio. It follows the changed frame {@code before}. */
    public void apply(HarmonicFrame source, double ratio, double formant, HarmonicFrame before, HarmonicFrame changed) {
        double step = ratio / formant;
        double f0 = source.f0() * ratio;
        int count = AmplitudeMapping.count(source, ratio, step);
        changed.set(source.time(), f0, source.voiced(), source.joined(), source.offset(), count);
        if (!source.voiced()) {
            return;
        }
        double span = source.time() - before.time();
        mapping.map(source, step, count, changed.amplitudes());
        smooth(source, step, source.joined() ? Math.min(count, before.count()) : 0, span, changed);
        matchPower(source, step, source.joined() ? Math.exp(-span / (UPPER_SECONDS * rate)) : 0, changed);
        if (source.joined()) {
            phases.advance(source, ratio, step, count, before.cyclesUntil(changed), span / rate);
        } else {
            phases.start(source, step, count);
        }
        phases.copyTo(changed.phases());
        noise.add(changed.phases(), count, ratio, f0 * rate);
    }

    /** Starts a new stream. */
    public void clear() {
        noise.clear();
    }

    private void smooth(HarmonicFrame source, double step, int continuing, double span, HarmonicFrame changed) {
        float[] amplitudes = changed.amplitudes();
        float kept = (float) (Target.departure(step) * Math.exp(-span / (AmplitudeSmoothing.MEMORY_SECONDS * rate)));
        neighbours.set(step, source.count());
        neighbours.levels(source.amplitudes(), changed.count(), around);
        for (int j = 0; j < changed.count(); j++) {
            meanOwn[j] = j < continuing ? amplitudes[j] + kept * (meanOwn[j] - amplitudes[j]) : amplitudes[j];
            meanAround[j] = j < continuing ? around[j] + kept * (meanAround[j] - around[j]) : around[j];
            amplitudes[j] = meanOwn[j] * (around[j] / (meanAround[j] + Float.MIN_NORMAL));
        }
    }

    /** All harmonics share the gain as far as the upper band may rise, and the lower ones take the rest. */
    private void matchPower(HarmonicFrame source, double step, double kept, HarmonicFrame changed) {
        float[] amplitudes = changed.amplitudes();
        double hz = source.f0() * rate;
        double wanted = HarmonicFrame.power(source.amplitudes(), source.count());
        double power = HarmonicFrame.power(amplitudes, changed.count());
        double upper = PowerMatching.upperPower(amplitudes, changed.count(), hz * step);
        double floor = PowerMatching.EMPTY_BAND * wanted + Double.MIN_NORMAL;
        upperBefore = kept * upperBefore + PowerMatching.upperPower(source.amplitudes(), source.count(), hz) + floor;
        upperAfter = kept * upperAfter + upper + floor / step;
        double common =
                Math.min(wanted / (power + floor), Math.exp(2 * PowerMatching.TOLERANCE) * upperBefore / upperAfter);
        double lower =
                Math.min(MOST_RISE * common, Math.max(common, (wanted - common * upper) / (power - upper + floor)));
        for (int j = 0; j < changed.count(); j++) {
            amplitudes[j] *=
                    (float) Math.sqrt(lower + PowerMatching.upperShare((j + 1) * hz * step) * (common - lower));
        }
    }
}
