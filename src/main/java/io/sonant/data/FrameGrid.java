package io.sonant.data;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The frames of one recording. Frame i is centred at i * hop seconds, and there are floor(duration / hop) + 1 of them.
 * The hop is kept as an exact decimal number of samples, so the count has no rounding error and nothing drifts.
 */
public final class FrameGrid {
    private final int rate;
    private final long samples;
    private final double hopSamples;
    private final double hopSeconds;
    private final int frames;

    private FrameGrid(int rate, long samples, BigDecimal hopSamples) {
        if (rate <= 0 || samples < 0 || hopSamples.signum() <= 0) {
            throw new IllegalArgumentException("a frame grid needs a positive rate and hop, and no negative length");
        }
        BigDecimal hops = BigDecimal.valueOf(samples).divide(hopSamples, 0, RoundingMode.FLOOR);
        if (hops.compareTo(BigDecimal.valueOf(Integer.MAX_VALUE - 16)) >= 0) {
            throw new SonantException("the hop gives " + hops.toPlainString()
                    + " frames, over the limit of 2^31; use a longer hop or split the recording");
        }
        this.rate = rate;
        this.samples = samples;
        this.hopSamples = hopSamples.doubleValue();
        this.hopSeconds = hopSamples
                .divide(BigDecimal.valueOf(rate), MathContext.DECIMAL128)
                .doubleValue();
        this.frames = hops.intValue() + 1;
    }

    /** The grid of {@code samples} samples at {@code rate} Hz, with the hop read as the decimal that it prints as. */
    public static FrameGrid ofMilliseconds(int rate, long samples, double hopMs) {
        if (!Double.isFinite(hopMs)) {
            throw new IllegalArgumentException("the hop is " + hopMs + " ms; it must be a positive number");
        }
        return new FrameGrid(
                rate,
                samples,
                BigDecimal.valueOf(hopMs).multiply(BigDecimal.valueOf(rate)).movePointLeft(3));
    }

    /** The grid whose {@link #hopSeconds} was saved as {@code hopSeconds}. A hop that was whole in samples is so again. */
    public static FrameGrid ofSeconds(int rate, long samples, double hopSeconds) {
        double hop = hopSeconds * rate;
        return Math.abs(hop - Math.rint(hop)) < 1e-9 && hop < Integer.MAX_VALUE
                ? ofSamples(rate, samples, (int) Math.rint(hop))
                : ofMilliseconds(rate, samples, 1000 * hopSeconds);
    }

    /** The grid of {@code samples} samples at {@code rate} Hz, with a hop of a whole number of samples. */
    public static FrameGrid ofSamples(int rate, long samples, int hopSamples) {
        return new FrameGrid(rate, samples, BigDecimal.valueOf(hopSamples));
    }

    /** The recording's sample rate in Hz. */
    public int rate() {
        return rate;
    }

    /** The recording's length in samples. */
    public long samples() {
        return samples;
    }

    /** The number of frames, at least 1. */
    public int frames() {
        return frames;
    }

    /** The distance between frames in seconds. */
    public double hopSeconds() {
        return hopSeconds;
    }

    /** The distance between frames in samples, which need not be whole. */
    public double hopSamples() {
        return hopSamples;
    }

    /** The centre of a frame in seconds. */
    public double seconds(int frame) {
        return frame * hopSeconds;
    }

    /** The sample nearest to the centre of a frame. */
    public long center(int frame) {
        return Math.round(frame * hopSamples);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FrameGrid that
                && rate == that.rate
                && samples == that.samples
                && frames == that.frames
                && hopSamples == that.hopSamples;
    }

    @Override
    public int hashCode() {
        return Objects.hash(rate, samples, hopSamples);
    }

    @Override
    public String toString() {
        return "FrameGrid[" + frames + " frames, " + hopSeconds + " s apart]";
    }
}
