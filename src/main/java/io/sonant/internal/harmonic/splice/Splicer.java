package io.sonant.internal.harmonic.splice;

import io.sonant.internal.dsp.Signal;
import java.util.ArrayList;
import java.util.List;

/**
 * Changes the duration of sound that has no pitch. It plays the input at its own speed, and jumps back or ahead often
 * enough to keep to the new time. No jump crosses an {@linkplain Onsets onset}, so a burst is played once, whole and on
 * time. Positions are in samples of the source, and times in samples of the output. For one thread.
 */
public final class Splicer {
    private static final double FADE_SECONDS = 0.005;

    /** This much after an onset is played once too. */
    private static final double ATTACK_SECONDS = 0.006;

    /** Shorter jumps would give noise a pitch, and longer ones blur the timing and flutter. */
    private static final double USUAL_JUMP_SECONDS = 0.013;

    /** A jump may be longer or shorter by this share. So it can match a period, and in noise no two are alike. */
    private static final double SPREAD = 0.5;

    /** Less than this is left for later. */
    private static final double LEAST_JUMP_SECONDS = 0.004;

    private final Signal source;
    private final int rate;

    private final JumpSearch search;
    private final int fade;
    private final int attack;
    private final int leastJump;

    // A position is due at position * stretch + offset.
    private double stretch = 1;
    private double offset;
    private double usualJump;

    private long delay;

    /** The time of the last splice. */
    private double now;

    /** No jump goes back beyond this position. */
    private long floor;

    /** The position up to which the jumps are planned. */
    private long planned;

    /** For an output at {@code rate} Hz. */
    public Splicer(Signal source, int rate) {
        this.source = source;
        this.rate = rate;

        search = new JumpSearch(source, rate);
        fade = 2 * (int) (FADE_SECONDS / 2 * rate);
        attack = (int) (ATTACK_SECONDS * rate);
        leastJump = (int) (LEAST_JUMP_SECONDS * rate);
    }

    /** From now on a position is due at {@code position * stretch + offset}. */
    public void follow(double stretch, double offset) {
        this.stretch = stretch;
        this.offset = offset;
        // Between two jumps ahead there must be time for a cross-fade.
        usualJump = Math.max(USUAL_JUMP_SECONDS * rate, 2 * fade * (1 / stretch - 1));
    }

    /** Starts to copy at a position, which sounds at {@code time}, within half a sample. */
    public Splice start(double position, double time) {
        delay = Math.round(time - position);
        now = position + delay;
        floor = (long) Math.ceil(position);
        planned = floor;
        return Splice.copy(now, delay);
    }

    /** The splices up to a later position. The last one is there. */
    public List<Splice> playTo(double position) {
        List<Splice> splices = new ArrayList<>();
        long end = (long) position;
        if ((stretch != 1 || offset != 0) && end > planned) {
            long gap = attack + (long) (2 * fade + usualJump * (stretch < 1 ? 1 : 0.5));
            for (long onset : Onsets.between(source, rate, planned, end, gap)) {
                jumpUntil(onset, splices);
                floor = onset + attack;
            }
            jumpUntil(end, splices);
        }
        planned = Math.max(planned, end);
        now = Math.max(now, position + delay);
        splices.add(Splice.copy(now, delay));
        return splices;
    }

    /** Makes the jumps that bring a position to its time, as far as there is room for them before it. */
    private void jumpUntil(long end, List<Splice> splices) {
        long high = end - fade / 2;
        long low = floor + fade / 2;
        while (true) {
            double missing = end * (stretch - 1) + offset - delay;
            long earliest = Math.max(low, (long) Math.ceil(now) - delay + fade / 2);
            long room = earliest > high ? 0 : high - (missing > 0 ? low : earliest);
            double share = Math.abs(missing) / Math.max(1, Math.rint(Math.abs(missing) / usualJump));
            long size = Math.min((long) share, room);
            if (size < leastJump) {
                return;
            }
            long least = Math.max(leastJump, (long) (size * (1 - SPREAD)));
            long most = Math.min(room, (long) (size * (1 + SPREAD)));
            // The copy is as far behind its time after the jump as it was ahead of it before.
            long due = (long) ((delay - offset + Math.copySign(size / 2.0, missing)) / (stretch - 1));
            if (missing > 0) {
                long position = Math.min(high, Math.max(due, Math.max(earliest, low + size)));
                jump(position, search.best(position, Math.max(low, position - most), position - least), splices);
            } else {
                long position = Math.max(earliest, Math.min(due - size / 2, high - size));
                jump(position, search.best(position, position + least, Math.min(high, position + most)), splices);
            }
        }
    }

    private void jump(long from, long to, List<Splice> splices) {
        splices.add(Splice.copy(from + delay - fade / 2.0, delay));
        now = from + delay + fade / 2.0;
        delay += from - to;
        splices.add(new Splice(now, true, delay, search.correlation(from, to, fade)));
    }
}
