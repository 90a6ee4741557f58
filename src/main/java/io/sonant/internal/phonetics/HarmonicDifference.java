package io.sonant.internal.phonetics;

import io.sonant.internal.compute.Recording;
import io.sonant.internal.envelope.peaks.EvenInstants;
import io.sonant.internal.envelope.peaks.HarmonicPeaks;

/** H1-H2: the level of the first harmonic over that of the second in dB, with no correction for the formants. */
public final class HarmonicDifference {
    private static final float DB_PER_LN_POWER = (float) (10 / Math.log(10));

    private HarmonicDifference() {}

    /** One value for each of {@code count} frames, 0 where there are not two harmonics. */
    public static float[] of(Recording recording, int firstFrame, int count) {
        HarmonicPeaks peaks =
                new HarmonicPeaks(recording.signal(), EvenInstants.ofFrames(recording, firstFrame, count));
        float[] differences = new float[count];
        for (int i = 0; i < count; i++) {
            differences[i] = peaks.count(i) < 2 ? 0 : DB_PER_LN_POWER * (peaks.height(i, 1) - peaks.height(i, 2));
        }
        return differences;
    }
}
