package io.sonant.internal.io.audio;

import io.sonant.data.SonantException;
import io.sonant.internal.dsp.Signal;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * A stretch of a recording that is treated as a recording of its own.
 *
 * @param start in seconds
 * @param end in seconds, or {@link #TO_THE_END}
 */
public record Segment(double start, double end) {
    /** As Kaldi writes it. */
    public static final double TO_THE_END = -1;

    /** Kaldi lets an end pass the recording's by this much. Times are often rounded to its frames. */
    private static final double MOST_EXCESS_SECONDS = 0.5;

    private static final double ROUNDING_SECONDS = 0.01;
    private static final int BLOCK = 1 << 14;

    /** A view of this stretch of one channel. It owns nothing. */
    public Signal of(Signal whole, Consumer<String> warnings) {
        double seconds = (double) whole.length() / whole.rate();
        long first = Math.round(start * whole.rate());
        long last = end == TO_THE_END ? whole.length() : Math.min(whole.length(), Math.round(end * whole.rate()));
        String span = "the segment runs from " + start + " to " + end + " s, and the recording lasts " + (float) seconds
                + " s";
        if (!(start >= 0) || first >= last || end > seconds + MOST_EXCESS_SECONDS) {
            throw new SonantException(span + "; correct its times");
        }
        if (end > seconds + ROUNDING_SECONDS) {
            warnings.accept(span + ", so it ends there");
        }
        return new View(whole, first, last - first);
    }

    /** The same with its own levels, as if it had been cut out before it was read. */
    public LoadedAudio of(LoadedAudio whole, Consumer<String> warnings) {
        Signal part = of(whole.signal(), warnings);
        float peak = 0;
        long clipped = 0;
        for (long at = 0; at < part.length(); at += BLOCK) {
            for (float sample : part.read(at, BLOCK)) {
                peak = Math.max(peak, Math.abs(sample));
                clipped += Math.abs(sample) >= whole.clipLevel() ? 1 : 0;
            }
        }
        return new LoadedAudio(part, whole.sourceRate(), whole.sourceChannels(), peak, clipped, whole.clipLevel());
    }

    private record View(Signal whole, long first, long length) implements Signal {
        @Override
        public int rate() {
            return whole.rate();
        }

        @Override
        public void read(long start, float[] target, int offset, int count) {
            int before = (int) Math.min(count, Math.max(0, -start));
            int end = (int) Math.max(before, Math.min(count, length - start));
            Arrays.fill(target, offset, offset + before, 0);
            Arrays.fill(target, offset + end, offset + count, 0);
            whole.read(first + start + before, target, offset + before, end - before);
        }
    }
}
