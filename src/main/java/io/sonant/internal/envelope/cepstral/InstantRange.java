package io.sonant.internal.envelope.cepstral;

/** The instants from {@code start} to {@code end - 1}. */
record InstantRange(int start, int end) {
    static final InstantRange EMPTY = new InstantRange(0, 0);

    int length() {
        return end - start;
    }

    boolean contains(int instant) {
        return instant >= start && instant < end;
    }
}
