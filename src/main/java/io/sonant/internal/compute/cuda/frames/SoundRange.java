package io.sonant.internal.compute.cuda.frames;

/** The samples of a recording from {@code start} to before {@code end}. They may lie outside it, where it is silent. */
record SoundRange(long start, long end) {
    static final SoundRange NONE = new SoundRange(0, 0);

    long length() {
        return end - start;
    }

    /** The least range that holds both. */
    SoundRange join(SoundRange other) {
        if (length() == 0 || other.length() == 0) {
            return length() == 0 ? other : this;
        }
        return new SoundRange(Math.min(start, other.start), Math.max(end, other.end));
    }
}
