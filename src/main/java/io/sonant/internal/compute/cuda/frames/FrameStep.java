package io.sonant.internal.compute.cuda.frames;

import io.sonant.internal.compute.FrameArray;
import io.sonant.internal.compute.FrameBatch;
import java.util.List;
import java.util.Map;

/**
 * One step of a {@link FrameBatch} on the device, with the settings that a whole launch shares. Batches with equal steps
 * can share a launch, so implementations are records. A row is a frame of the batch, counted from 0.
 *
 * @param <P> what the step works out for one batch
 */
interface FrameStep<P extends FrameStep.Plan> {
    /** A launch may take any rows of a batch, {@code from} to {@code to - 1}. Both answers must be quick, and grow with the rows. */
    interface Plan {
        /** The sound that the kernels read for these rows; none by default. */
        default SoundRange sound(int from, int to) {
            return SoundRange.NONE;
        }

        /** The device memory that these rows need, beyond the sound and the arrays. */
        default long bytes(int from, int to) {
            return 0;
        }
    }

    /** The rows of one batch that a launch has taken. They are the launch's rows from {@code firstRow} on. */
    record Part<P>(P plan, int from, int to, int firstRow, long soundShift) {
        /** Where a sample of the recording lies in the launch's sound. */
        int soundIndex(long sample) {
            return Math.toIntExact(sample + soundShift);
        }
    }

    /** The arrays that it writes, with the length of a row. */
    Map<FrameArray, Integer> columns();

    /** Runs on the caller's thread, so it should do all of the host's work that does not depend on the launch. */
    P plan(FrameBatch batch);

    /** Queues its kernels for all rows of a launch. A row's bits must not depend on the other rows. */
    void queue(FrameLaunch launch, List<Part<P>> parts);
}
