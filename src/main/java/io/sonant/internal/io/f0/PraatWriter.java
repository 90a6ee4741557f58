package io.sonant.internal.io.f0;

import io.sonant.data.FrameGrid;
import java.util.stream.DoubleStream;

/** Writes Praat's objects in their short text form. Frame i is centred at i hops. */
public final class PraatWriter {
    /** On the third line of a PitchTier. Praat leaves it out when it saves the file again. */
    static final String UNEDITED = "! Exported by Sonant, from the Pitch of the same name.";

    private static final double LEAST_CEILING = 600;

    private final FrameGrid grid;

    /** For the frames of one recording. */
    public PraatWriter(FrameGrid grid) {
        this.grid = grid;
    }

    /**
     * A Pitch. Its editor corrects a frame by choosing another candidate, so each also offers the octaves, and an unvoiced
     * one the last F0 that there was.
     *
     * @param hz [frames], 0 where unvoiced
     */
    public String pitch(double[] hz) {
        double last = DoubleStream.of(hz).filter(f0 -> f0 > 0).findFirst().orElse(0);
        StringBuilder text = sampled("Pitch 1");
        line(
                text,
                Math.max(
                        LEAST_CEILING, Math.ceil(2.1 * DoubleStream.of(hz).max().orElse(0))),
                4);
        for (double f0 : hz) {
            last = f0 > 0 ? f0 : last;
            if (f0 > 0) {
                line(text, 1, 4, f0, 0.9, f0 / 2, 0.3, f0 * 2, 0.3, 0, 0);
            } else if (last > 0) {
                line(text, 0, 2, 0, 0, last, 0.1);
            } else {
                line(text, 0, 1, 0, 0);
            }
        }
        return text.toString();
    }

    /** A PitchTier, with a point for each voiced frame. */
    public String pitchTier(double[] hz) {
        StringBuilder text = start("PitchTier", UNEDITED);
        line(text, (double) DoubleStream.of(hz).filter(f0 -> f0 > 0).count());
        for (int frame = 0; frame < hz.length; frame++) {
            if (hz[frame] > 0) {
                text.append(grid.seconds(frame)).append('\n');
                line(text, hz[frame]);
            }
        }
        return text.toString();
    }

    /** A Formant, from arrays of [frames][columns] in Hz. Praat numbers formants by their order, so a frame ends at its first 0. */
    public String formant(float[] frequencies, float[] bandwidths, int columns) {
        StringBuilder text = sampled("Formant 2");
        line(text, columns);
        for (int start = 0; start < frequencies.length; start += columns) {
            int count = 0;
            while (count < columns && frequencies[start + count] > 0) {
                count++;
            }
            line(text, count > 0 ? 1 : 0, count);
            for (int k = start; k < start + count; k++) {
                line(text, frequencies[k], Float.isFinite(bandwidths[k]) ? bandwidths[k] : 0);
            }
        }
        return text.toString();
    }

    private StringBuilder sampled(String kind) {
        return start(kind, "")
                .append(grid.frames())
                .append('\n')
                .append(grid.hopSeconds())
                .append("\n0\n");
    }

    private StringBuilder start(String kind, String remark) {
        double seconds = (double) grid.samples() / grid.rate();
        return new StringBuilder(
                "File type = \"ooTextFile\"\nObject class = \"" + kind + "\"\n" + remark + "\n0\n" + seconds + "\n");
    }

    /** Each on a line of its own, with the digits that give the same float back. */
    private static void line(StringBuilder text, double... numbers) {
        for (double number : numbers) {
            text.append(number == Math.rint(number) ? String.valueOf((long) number) : String.valueOf((float) number))
                    .append('\n');
        }
    }
}
