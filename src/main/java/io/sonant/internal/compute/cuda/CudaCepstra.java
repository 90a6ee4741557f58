package io.sonant.internal.compute.cuda;

import io.sonant.internal.compute.CepstrumBatch;
import io.sonant.internal.compute.cuda.device.DeviceStream;
import io.sonant.internal.compute.cuda.device.Grid;
import io.sonant.internal.compute.cuda.device.Kernel;
import io.sonant.internal.compute.cuda.launch.Operation;
import io.sonant.internal.compute.cuda.launch.StreamThreads;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.List;
import jcuda.driver.CUdeviceptr;

/** A {@link CepstrumBatch} on the device, by the CPU's recursion. An item is a system. All orders share a launch. */
record CudaCepstra() implements Operation<CudaCepstra.Job> {
    private static final int SYSTEM_WORDS = 4;
    private static final int SHARED_WORDS_PER_COEFFICIENT = 6;

    /** A batch, the coefficients of all systems before each one and before the end, and the cepstra to fill. */
    record Job(CepstrumBatch batch, int[] before, float[] result) {
        int coefficients(Slice<Job> slice) {
            return before[slice.to()] - before[slice.from()];
        }
    }

    /** Whether shared memory holds the recursion of every system. */
    static boolean fits(CepstrumBatch batch) {
        return sharedWords(batch, 0, batch.systems()) <= Grid.MOST_SHARED_WORDS;
    }

    static float[] compute(StreamThreads streams, CepstrumBatch batch) {
        int[] before = new int[batch.systems() + 1];
        for (int system = 0; system < batch.systems(); system++) {
            before[system + 1] = before[system] + batch.orders()[system] + 1;
        }
        float[] result = new float[batch.projections().length];
        streams.compute(new CudaCepstra(), new Job(batch, before, result));
        for (int system = 0; system < batch.systems(); system++) {
            batch.mendIfFailed(system, result);
        }
        return result;
    }

    @Override
    public int items(Job job) {
        return job.batch().systems();
    }

    @Override
    public long bytes(Slice<Job> slice) {
        return Float.BYTES * (4L * slice.job().coefficients(slice) + (long) SYSTEM_WORDS * slice.items());
    }

    @Override
    public void launch(DeviceStream stream, List<Slice<Job>> slices) {
        int count = Operation.totalItems(slices);
        int coefficients = 0;
        int shared = 0;
        for (Slice<Job> slice : slices) {
            coefficients += slice.job().coefficients(slice);
            shared = Math.max(shared, sharedWords(slice.job().batch(), slice.from(), slice.to()));
        }
        CUdeviceptr systems = stream.upload((long) SYSTEM_WORDS * count, bytes -> putSystems(slices, bytes));
        CUdeviceptr inputs =
                stream.upload(3L * coefficients - count, bytes -> putInputs(slices, bytes.asFloatBuffer()));
        CUdeviceptr cepstra = stream.allocate(coefficients);
        stream.run(Kernel.CEPSTRUM_RECURSION, new Grid(count, Kernel.WARP, shared), systems, count, inputs, cepstra);

        FloatBuffer results = stream.download(cepstra, coefficients).asFloatBuffer();
        for (Slice<Job> slice : slices) {
            CepstrumBatch batch = slice.job().batch();
            for (int system = slice.from(); system < slice.to(); system++) {
                results.get(slice.job().result(), batch.cepstrumAt(system), batch.orders()[system] + 1);
            }
        }
    }

    private static int sharedWords(CepstrumBatch batch, int from, int to) {
        int order = 0;
        for (int system = from; system < to; system++) {
            order = Math.max(order, batch.orders()[system]);
        }
        return SHARED_WORDS_PER_COEFFICIENT * (order + 1);
    }

    private static void putSystems(List<Slice<Job>> slices, ByteBuffer target) {
        int input = 0;
        int output = 0;
        for (Slice<Job> slice : slices) {
            CepstrumBatch batch = slice.job().batch();
            for (int system = slice.from(); system < slice.to(); system++) {
                int order = batch.orders()[system];
                target.putInt(order).putFloat(batch.ridge(system)).putInt(input).putInt(output);
                input += 3 * order + 2;
                output += order + 1;
            }
        }
    }

    private static void putInputs(List<Slice<Job>> slices, FloatBuffer target) {
        for (Slice<Job> slice : slices) {
            CepstrumBatch batch = slice.job().batch();
            for (int system = slice.from(); system < slice.to(); system++) {
                int order = batch.orders()[system];
                target.put(batch.moments(), batch.momentsAt(system), 2 * order + 1);
                target.put(batch.projections(), batch.cepstrumAt(system), order + 1);
            }
        }
    }
}
