package io.sonant.internal.harmonic.splice;

import io.sonant.internal.dsp.Signal;
import java.util.ArrayList;
import java.util.List;

/** Plays a stream of splices on one channel. It is silent before the first and after the last. For one thread. */
public final class SplicedSound {
    private final Signal source;
    private final List<Splice> splices = new ArrayList<>();
    private long start;

    /** Copies from {@code source}. */
    public SplicedSound(Signal source) {
        this.source = source;
    }

    /** Takes splices that are no earlier than all before them. */
    public void add(List<Splice> more) {
        splices.addAll(more);
    }

    /** Adds the next samples of the output to {@code block}, and returns it. */
    public float[] addTo(float[] block) {
        long end = start + block.length;
        int done = 0;
        for (int i = 1; i < splices.size() && splices.get(i - 1).time() < end; i++) {
            render(splices.get(i - 1), splices.get(i), block);
            done = splices.get(i).time() <= end ? i : done;
        }
        splices.subList(0, done).clear();
        start = end;
        return block;
    }

    private void render(Splice from, Splice to, float[] block) {
        long first = Math.max(start, (long) Math.ceil(from.time()));
        int count = (int) (Math.min(start + block.length, (long) Math.ceil(to.time())) - first);
        if (count <= 0 || !(from.copies() || to.copies())) {
            return;
        }
        int offset = (int) (first - start);
        float[] leaving = read(from, first, count);
        if (from.copies() && to.copies() && from.delay() == to.delay()) {
            for (int n = 0; n < count; n++) {
                block[offset + n] += leaving[n];
            }
            return;
        }
        float[] coming = read(to, first, count);
        for (int n = 0; n < count; n++) {
            double share = (first + n - from.time()) / (to.time() - from.time());
            double power = 1 - 2 * share * (1 - share) * (1 - to.likeness());
            block[offset + n] += (float) ((leaving[n] + share * (coming[n] - leaving[n])) / Math.sqrt(power));
        }
    }

    private float[] read(Splice splice, long first, int count) {
        return splice.copies() ? source.read(first - splice.delay(), count) : new float[count];
    }
}
