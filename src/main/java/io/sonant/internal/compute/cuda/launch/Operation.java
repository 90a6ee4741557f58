package io.sonant.internal.compute.cuda.launch;

import io.sonant.internal.compute.cuda.device.Budget;
import io.sonant.internal.compute.cuda.device.DeviceStream;
import java.util.List;

/**
 * A batched operation with the parameters that a whole launch shares, such as the FFT size. Jobs of equal operations
 * can go into one launch, so implementations are records.
 *
 * @param <J> a caller's batch with the place for its result. It is made of items that can be computed apart.
 */
public interface Operation<J> {
    /** Items {@code from} to {@code to - 1} of a job. */
    record Slice<J>(J job, int from, int to) {
        public int items() {
            return to - from;
        }
    }

    /** The order in which a recording comes to its operations. */
    enum Stage {
        BAND,
        TRACK,
        LATER
    }

    /** Of several that wait, the earliest goes first, so that its recordings catch up with the others. */
    default Stage stage() {
        return Stage.LATER;
    }

    int items(J job);

    /** What a slice counts against {@link Budget#launchBytes}. It grows with the slice. */
    long bytes(Slice<J> slice);

    /** Computes the slices and writes their results. If memory runs out, they come again in smaller launches. */
    void launch(DeviceStream stream, List<Slice<J>> slices);

    static <J> int totalItems(List<Slice<J>> slices) {
        int total = 0;
        for (Slice<J> slice : slices) {
            total += slice.items();
        }
        return total;
    }
}
