package io.sonant.internal.envelope.peaks;

/** The instants from {@code start} to {@code end - 1}. */
public record InstantRange(int start, int end) {
    public static final InstantRange EMPTY = new InstantRange(0, 0);

    public int length() {
        return end - start;
    }

    public boolean contains(int instant) {
        return instant >= start && instant < end;
    }
}
