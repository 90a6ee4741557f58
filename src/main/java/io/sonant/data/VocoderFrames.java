package io.sonant.data;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What synthesis needs of a voice: F0, an envelope and aperiodicity on one grid, all on WORLD's scales. Immutable. */
public final class VocoderFrames {
    private final FrameGrid grid;
    private final F0Track f0;
    private final FrameMatrix envelope;
    private final FrameMatrix aperiodicity;

    private VocoderFrames(FrameGrid grid, F0Track f0, FrameMatrix envelope, FrameMatrix aperiodicity) {
        this.grid = grid;
        this.f0 = f0;
        this.envelope = envelope;
        this.aperiodicity = aperiodicity;
    }

    /**
     * Checks the shapes. The values are checked by synthesis, as it reads them.
     *
     * @param grid the rate, the length and the frames of the sound
     * @param f0 read at the centre of every frame
     * @param envelope [frames][bins]: power, from 0 Hz to half the rate
     * @param aperiodicity [frames][bins]: noise amplitude over total amplitude, 0 to 1
     * @throws IllegalArgumentException if the shapes differ from each other or from the grid
     */
    public static VocoderFrames of(FrameGrid grid, F0Track f0, FrameMatrix envelope, FrameMatrix aperiodicity) {
        if (grid.rate() < Audio.MIN_RATE || grid.rate() > Audio.MAX_RATE) {
            throw new IllegalArgumentException("the sample rate is " + grid.rate() + " Hz; it must be from "
                    + Audio.MIN_RATE + " to " + Audio.MAX_RATE + " Hz");
        }
        if (envelope.frames() != grid.frames() || envelope.columns() < 2) {
            throw new IllegalArgumentException("the envelope has shape " + shape(envelope) + "; it needs the grid's "
                    + grid.frames() + " frames, and FFT size / 2 + 1 bins");
        }
        if (aperiodicity.frames() != envelope.frames() || aperiodicity.columns() != envelope.columns()) {
            throw new IllegalArgumentException("the aperiodicity has shape " + shape(aperiodicity)
                    + "; it must be the envelope's, " + shape(envelope));
        }
        return new VocoderFrames(grid, f0, envelope, aperiodicity);
    }

    /** The rate, the length and the frames of the sound. */
    public FrameGrid grid() {
        return grid;
    }

    /** F0 in Hz, 0 where unvoiced. */
    public F0Track f0() {
        return f0;
    }

    /** [frames][bins]: power. */
    public FrameMatrix envelope() {
        return envelope;
    }

    /** [frames][bins]: noise amplitude over total amplitude. Unvoiced frames are all noise, whatever it says. */
    public FrameMatrix aperiodicity() {
        return aperiodicity;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof VocoderFrames that
                && grid.equals(that.grid)
                && f0.equals(that.f0)
                && envelope.equals(that.envelope)
                && aperiodicity.equals(that.aperiodicity);
    }

    @Override
    public int hashCode() {
        return Objects.hash(grid, f0, envelope, aperiodicity);
    }

    @Override
    public String toString() {
        return "VocoderFrames[" + shape(envelope) + " at " + grid.rate() + " Hz]";
    }

    private static String shape(FrameMatrix matrix) {
        return "(" + matrix.frames() + ", " + matrix.columns() + ")";
    }
}
