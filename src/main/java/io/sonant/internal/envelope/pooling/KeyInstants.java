package io.sonant.internal.envelope.pooling;

import io.sonant.internal.envelope.peaks.InstantRange;
import io.sonant.internal.envelope.peaks.SteadySpans;
import java.util.ArrayList;
import java.util.List;

/**
 * The instants at which an envelope is fitted; between them it is interpolated. Two spans of 400 ms that lie 5 ms apart
 * hold nearly the same harmonics, so the keys start {@link #MAX_GAP} apart. A gap is halved until the spans of its two
 * ends each hold the other end, or until every voiced instant in it is a key.
 */
public final class KeyInstants {
    /** A power of two. */
    public static final int MAX_GAP = 16;

    private final SteadySpans steady;
    private final List<InstantRange> spans = new ArrayList<>();
    private final int[] instants;
    private final int[] keyBefore;

    /** Covers the instants {@code first} to {@code last}, which are a multiple of {@link #MAX_GAP} apart. */
    public KeyInstants(SteadySpans steady, int first, int last) {
        this.steady = steady;
        instants = new int[last - first + 1];
        keyBefore = new int[last + 1];
        InstantRange left = steady.around(first);
        add(first, left);
        for (int start = first; start < last; start += MAX_GAP) {
            InstantRange right = steady.around(start + MAX_GAP);
            divide(start, left, start + MAX_GAP, right);
            add(start + MAX_GAP, right);
            left = right;
        }
    }

    /** The span of each key, in order. */
    public InstantRange[] spans() {
        return spans.toArray(new InstantRange[0]);
    }

    /** The last key that is not after a voiced instant. */
    int keyBefore(int instant) {
        return keyBefore[instant];
    }

    /** How far a voiced instant is on the way from {@link #keyBefore} to the next key: 0 at a key, and under 1. */
    float progress(int instant) {
        int key = keyBefore[instant];
        return instant == instants[key] ? 0 : (float) (instant - instants[key]) / (instants[key + 1] - instants[key]);
    }

    private void divide(int start, InstantRange left, int end, InstantRange right) {
        int gap = end - start;
        if (gap == 1 || (left.contains(end) && right.contains(start))) {
            for (int instant = start + 1; instant < end; instant++) {
                keyBefore[instant] = spans.size() - 1;
            }
            return;
        }
        int middle = start + gap / 2;
        InstantRange span = steady.around(middle);
        divide(start, left, middle, span);
        add(middle, span);
        divide(middle, span, end, right);
    }

    private void add(int instant, InstantRange span) {
        if (span.length() > 0) {
            keyBefore[instant] = spans.size();
            instants[spans.size()] = instant;
            spans.add(span);
        }
    }
}
