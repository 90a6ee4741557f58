package io.sonant.internal.dsp;

import java.util.Arrays;

/** A signal in memory. */
record ArraySignal(float[] samples, int rate) implements Signal {
    @Override
    public long length() {
        return samples.length;
    }

    @Override
    public void read(long start, float[] target, int offset, int count) {
        int before = (int) Math.min(count, Math.max(0, -start));
        int inside = (int) Math.max(0, Math.min(count - before, samples.length - Math.max(0, start)));
        Arrays.fill(target, offset, offset + before, 0);
        if (inside > 0) {
            System.arraycopy(samples, (int) Math.max(0, start), target, offset + before, inside);
        }
        Arrays.fill(target, offset + before + inside, offset + count, 0);
    }
}
