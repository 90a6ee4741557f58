package io.sonant.internal.compute.cuda;

import static io.sonant.internal.compute.cuda.device.DeviceStream.at;

import io.sonant.internal.compute.CepstrumBatch;
import io.sonant.internal.compute.cuda.device.DeviceStream;
import io.sonant.internal.compute.cuda.device.Kernel;
import io.sonant.internal.compute.cuda.launch.Operation;
import io.sonant.internal.compute.cuda.launch.StreamThreads;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import jcuda.driver.CUdeviceptr;

/**
 * The systems of a {@link CepstrumBatch} that are padded to one size, solved by cuBLAS: for orders whose recursion
 * shared memory cannot hold. An item is a system. Only its moments cross the bus: the matrix is built where it is solved.
 */
record CudaDenseCepstra(int size) implements Operation<CudaDenseCepstra.Job> {
    /** The matrices stay on the device, so they count at a quarter: the solver wants a system for every multiprocessor. */
    private static final int BYTES_PER_MATRIX_VALUE = 1;

    /** Some systems of a batch, and the whole batch's result. */
    record Job(CepstrumBatch batch, List<Integer> systems, float[] result) {}

    private record Fit(CepstrumBatch batch, int system, float[] result) {
        int order() {
            return batch.orders()[system];
        }
    }

    static float[] compute(StreamThreads streams, CepstrumBatch batch) {
        float[] result = new float[batch.projections().length];
        Map<Integer, Job> jobs = new TreeMap<>();
        for (int system = 0; system < batch.systems(); system++) {
            jobs.computeIfAbsent(paddedSize(batch.orders()[system]), size -> new Job(batch, new ArrayList<>(), result))
                    .systems()
                    .add(system);
        }
        List<CompletableFuture<Void>> sizes = new ArrayList<>();
        jobs.forEach((size, job) -> sizes.add(streams.submit(new CudaDenseCepstra(size), job)));
        sizes.forEach(StreamThreads::await);
        return result;
    }

    /**
     * The order follows F0, but cuBLAS takes one size a call. Four sizes an octave keep the calls few, and the padding
     * under a quarter. The size depends on the system alone, and so does its rounding.
     */
    private static int paddedSize(int order) {
        int step = Math.max(16, Integer.highestOneBit(order) / 4);
        return (order / step + 1) * step;
    }

    @Override
    public int items(Job job) {
        return job.systems().size();
    }

    @Override
    public long bytes(Slice<Job> slice) {
        return (long) slice.items() * size * (4L * Float.BYTES + (long) size * BYTES_PER_MATRIX_VALUE);
    }

    @Override
    public void launch(DeviceStream stream, List<Slice<Job>> slices) {
        List<Fit> fits = new ArrayList<>();
        for (Slice<Job> slice : slices) {
            Job job = slice.job();
            for (int system : job.systems().subList(slice.from(), slice.to())) {
                fits.add(new Fit(job.batch(), system, job.result()));
            }
        }
        int count = fits.size();
        int columns = count * size;
        CUdeviceptr moments = stream.upload(count * (2L * size - 1), bytes -> putMoments(fits, bytes.asFloatBuffer()));
        CUdeviceptr orders = stream.upload(count, bytes -> fits.forEach(fit -> bytes.putInt(fit.order())));
        CUdeviceptr ridges = stream.upload(
                count, bytes -> fits.forEach(fit -> bytes.putFloat(fit.batch().ridge(fit.system()))));
        // The statuses follow the vectors, so that one copy brings both down.
        CUdeviceptr vectors = stream.upload(columns + count, bytes -> putProjections(fits, bytes.asFloatBuffer()));
        CUdeviceptr matrices = stream.allocate((long) columns * size);
        CUdeviceptr matrixTable = stream.allocate(2L * count);
        CUdeviceptr vectorTable = stream.allocate(2L * count);

        stream.run(
                Kernel.CEPSTRUM_SYSTEMS,
                Kernel.blocksFor((long) columns * Kernel.WARP),
                moments,
                orders,
                ridges,
                count,
                size,
                matrices,
                vectors,
                matrixTable,
                vectorTable);
        stream.solver().solve(size, count, matrixTable, vectorTable, stream.allocate(columns), at(vectors, columns));

        ByteBuffer results = stream.download(vectors, columns + count);
        FloatBuffer solutions = results.asFloatBuffer();
        for (int i = 0; i < count; i++) {
            accept(fits.get(i), solutions, i * size, results.getInt(Integer.BYTES * (columns + i)));
        }
    }

    private void putMoments(List<Fit> fits, FloatBuffer target) {
        for (int i = 0; i < fits.size(); i++) {
            Fit fit = fits.get(i);
            target.put(
                    i * (2 * size - 1),
                    fit.batch().moments(),
                    fit.batch().momentsAt(fit.system()),
                    2 * fit.order() + 1);
        }
    }

    private void putProjections(List<Fit> fits, FloatBuffer target) {
        float[] zeros = new float[size];
        for (Fit fit : fits) {
            target.put(fit.batch().projections(), fit.batch().cepstrumAt(fit.system()), fit.order() + 1);
            target.put(zeros, 0, size - fit.order() - 1);
        }
    }

    private static void accept(Fit fit, FloatBuffer solutions, int from, int status) {
        int start = fit.batch().cepstrumAt(fit.system());
        solutions.get(from, fit.result(), start, fit.order() + 1);
        if (status != 0) {
            fit.result()[start] = Float.NaN;
        }
        fit.batch().mendIfFailed(fit.system(), fit.result());
    }
}
