package io.sonant.internal.dsp;

/** See {@link Signal#edited}. */
record EditedSignal(Signal source, Signal.Edit edit) implements Signal {
    @Override
    public int rate() {
        return source.rate();
    }

    @Override
    public long length() {
        return source.length();
    }

    @Override
    public void read(long start, float[] target, int offset, int count) {
        source.read(start, target, offset, count);
        edit.apply(start, target, offset, count);
    }
}
