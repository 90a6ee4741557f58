package io.sonant.internal.pitch;

import io.sonant.internal.compute.pitch.Band;
import io.sonant.internal.options.AnalysisKeys;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The F0 that the caller asks for, in Hz. */
public record PitchRange(double lowest, double highest) {
    /** An F0 this far outside the range is still found, so that one right at a limit does not come and go. */
    static final double TOLERANCE = 1.03;

    // Most speakers creak below any range for a moment. A warning takes a held sound, or a good share of the voice.
    private static final int HELD_STEPS = 50;
    private static final int LEAST_STEPS = 20;
    private static final double LEAST_SHARE = 0.1;

    public PitchRange {
        if (!(lowest > 0 && lowest < highest && Double.isFinite(highest))) {
            throw new IllegalArgumentException(
                    "the F0 range is " + lowest + " to " + highest + " Hz; it must be positive and increasing");
        }
    }

    /** -1 for a pitch below the range, 1 for one above it, and 0 for one within it or for no pitch. */
    int side(double hz) {
        return hz > highest * TOLERANCE ? 1 : hz > 0 && hz * TOLERANCE < lowest ? -1 : 0;
    }

    /** A tracked pitch as it is reported: 0 outside the range, and otherwise within it. */
    public double reported(double hz) {
        return hz > 0 && side(hz) == 0 ? Math.max(lowest, Math.min(highest, hz)) : 0;
    }

    /** A tracker's chance of a voice as it is reported: at least 0.5 exactly where the reported pitch is above 0. */
    public static float voicing(double hz, float chance) {
        return hz > 0 ? Math.max(0.5f, Math.min(1, chance)) : Math.max(0, Math.min(0.49f, chance));
    }

    /** What to tell the user about the voiced steps outside the range. */
    List<String> warnings(float[] hz) {
        List<String> warnings = new ArrayList<>();
        for (int side = -1; side <= 1; side += 2) {
            int voiced = 0;
            int outside = 0;
            int run = 0;
            int longest = 0;
            int start = 0;
            for (int i = 0; i < hz.length; i++) {
                voiced += hz[i] > 0 ? 1 : 0;
                run = side(hz[i]) == side ? run + 1 : 0;
                outside += run > 0 ? 1 : 0;
                if (run > longest) {
                    longest = run;
                    start = i + 1 - run;
                }
            }
            if (longest >= HELD_STEPS || outside >= Math.max(LEAST_STEPS, LEAST_SHARE * voiced)) {
                warnings.add(warning(side, outside, start));
            }
        }
        return warnings;
    }

    private String warning(int side, int steps, int start) {
        return String.format(
                Locale.ROOT,
                "F0 is %s %s Hz for %.2f s, the longest time from %.2f s on, and those frames count as unvoiced; %s",
                side < 0 ? "below" : "above",
                String.valueOf((float) (side < 0 ? lowest : highest)).replaceFirst("\\.0$", ""),
                (double) steps / Band.STEPS_PER_SECOND,
                (double) start / Band.STEPS_PER_SECOND,
                side < 0 ? "lower " + AnalysisKeys.F0_MIN : "raise " + AnalysisKeys.F0_MAX);
    }
}
