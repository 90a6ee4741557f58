package io.sonant.internal.compute.cuda.pitch;

import io.sonant.internal.compute.cuda.device.DeviceStream;
import io.sonant.internal.compute.cuda.device.Kernel;
import io.sonant.internal.compute.cuda.launch.Operation;
import io.sonant.internal.compute.cuda.launch.StreamThreads;
import io.sonant.internal.compute.pitch.PartialsBatch;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.List;
import jcuda.driver.CUdeviceptr;

/** A {@link PartialsBatch} on the device. A job is one item, since its windows may lie anywhere in its sound. */
public record CudaPartials() implements Operation<CudaPartials.Job> {
    private static final int WINDOW_WORDS = 3;
    private static final int RESULTS = 2 * PartialsBatch.HARMONICS + 1;

    /** A batch, and its results to fill. */
    record Job(PartialsBatch batch, PartialsBatch.Partials partials) {
        int windows() {
            return batch.centers().length;
        }

        /** The kernel's rows: the amplitudes, the stretches and the power. */
        float[] result(int row) {
            if (row < PartialsBatch.HARMONICS) {
                return partials.amplitudes()[row];
            }
            return row < RESULTS - 1 ? partials.stretches()[row - PartialsBatch.HARMONICS] : partials.powers();
        }
    }

    /** Computes a batch, and sleeps meanwhile. */
    public static PartialsBatch.Partials compute(StreamThreads streams, PartialsBatch batch) {
        int count = batch.centers().length;
        // One read out of bounds would cost all callers the context.
        for (int i = 0; i < count; i++) {
            int half = (int) (batch.periods()[i] * batch.cycles()[i] / 2);
            if (batch.periods()[i] > 0
                    && (batch.centers()[i] < half || batch.centers()[i] >= batch.samples().length - half)) {
                throw new IllegalArgumentException("window " + i + " of a batch does not fit its sound");
            }
        }
        PartialsBatch.Partials partials = new PartialsBatch.Partials(
                new float[PartialsBatch.HARMONICS][count], new float[PartialsBatch.HARMONICS][count], new float[count]);
        return streams.compute(new CudaPartials(), new Job(batch, partials)).partials();
    }

    @Override
    public int items(Job job) {
        return Math.min(1, job.windows());
    }

    @Override
    public long bytes(Slice<Job> slice) {
        return Float.BYTES
                * (slice.job().batch().samples().length
                        + (long) (WINDOW_WORDS + RESULTS) * slice.job().windows());
    }

    @Override
    public void launch(DeviceStream stream, List<Slice<Job>> slices) {
        int count = 0;
        long length = 0;
        for (Slice<Job> slice : slices) {
            count += slice.job().windows();
            length += slice.job().batch().samples().length;
        }
        CUdeviceptr sound = stream.upload(length, bytes -> {
            FloatBuffer samples = bytes.asFloatBuffer();
            slices.forEach(slice -> samples.put(slice.job().batch().samples()));
        });
        CUdeviceptr windows = stream.upload((long) WINDOW_WORDS * count, bytes -> putWindows(slices, bytes));
        CUdeviceptr output = stream.allocate((long) RESULTS * count);
        stream.run(
                Kernel.PARTIALS_MEASURE,
                Kernel.blocksFor((long) count * Kernel.WARP),
                sound,
                windows,
                count,
                PartialsBatch.TOP_OF_RATE,
                output);

        FloatBuffer results = stream.download(output, (long) RESULTS * count).asFloatBuffer();
        for (int row = 0; row < RESULTS; row++) {
            for (Slice<Job> slice : slices) {
                results.get(slice.job().result(row));
            }
        }
    }

    private static void putWindows(List<Slice<Job>> slices, ByteBuffer target) {
        int shift = 0;
        for (Slice<Job> slice : slices) {
            PartialsBatch batch = slice.job().batch();
            for (int i = 0; i < batch.centers().length; i++) {
                target.putInt(batch.centers()[i] + shift)
                        .putFloat(batch.periods()[i])
                        .putFloat(batch.cycles()[i]);
            }
            shift += batch.samples().length;
        }
    }
}
