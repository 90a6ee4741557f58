package io.sonant.internal.harmonic.model;

import io.sonant.internal.dsp.OscillatorBank;

/** The causal form of {@link HarmonicSynthesis}, which does not wait for the frame after a span. It allocates nothing. */
public final class RecentSynthesis {
    private final OscillatorBank bank;
    private final FrameTransition unknown;
    private FrameTransition before;
    private FrameTransition span;

    /** For frames that have room for so many harmonics. */
    public RecentSynthesis(int capacity) {
        HarmonicFrame none = new HarmonicFrame(capacity);
        bank = new OscillatorBank(2 * capacity);
        unknown = new FrameTransition(none, none);
        before = new FrameTransition(none, none);
        span = new FrameTransition(none, none);
    }

    /** Adds the samples between two frames, which lie on whole samples. The first is the last call's second, or unvoiced. */
    public void add(HarmonicFrame from, HarmonicFrame to, float[] target) {
        FrameTransition spare = before;
        before = span;
        span = spare;
        span.set(from, to);
        if (from.voiced() || to.voiced()) {
            span.render(from.joined() ? before : unknown, unknown, bank, target, (long) from.time());
        }
    }
}
