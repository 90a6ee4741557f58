package io.sonant.internal.compute.cuda;

import static io.sonant.internal.compute.cuda.device.DeviceStream.at;

import io.sonant.internal.compute.GaussianBatch;
import io.sonant.internal.compute.cuda.device.BatchedFft;
import io.sonant.internal.compute.cuda.device.DeviceStream;
import io.sonant.internal.compute.cuda.device.Kernel;
import io.sonant.internal.compute.cuda.launch.Operation;
import java.nio.FloatBuffer;
import java.util.List;
import jcuda.driver.CUdeviceptr;

/** A {@link GaussianBatch} on the device. An item is a window. */
record CudaGaussian(int fftSize, boolean withGroupDelay) implements Operation<CudaGaussian.Job> {
    /** The windows, and their spectra to fill. */
    record Job(Windows windows, GaussianBatch.Spectra result) {}

    /** Windows and transforms a launch's windows, a chunk at a time. */
    static final class Transformer {
        final BatchedFft fft;
        final CUdeviceptr gains;

        private final DeviceStream stream;
        private final Windows.OnDevice windows;
        private final int size;
        private final CUdeviceptr signals;

        Transformer(DeviceStream stream, Windows.OnDevice windows, int size) {
            this.stream = stream;
            this.windows = windows;
            this.size = size;
            fft = stream.fft(size, stream.chunkRows(size));
            signals = fft.newSignals();
            gains = stream.allocate(fft.rows());
        }

        /** Queues X, or Y if {@code byTime}, of windows {@code first} to {@code first + rows - 1}, and their gains. */
        void transform(int first, int rows, boolean byTime, CUdeviceptr spectra) {
            CUdeviceptr samples = windows.samples();
            CUdeviceptr centers = at(windows.centers(), first);
            CUdeviceptr periods = at(windows.periods(), first);
            int weighting = byTime ? 1 : 0;
            stream.run(Kernel.GAUSSIAN_WINDOWS, rows, samples, centers, periods, rows, size, weighting, signals, gains);
            fft.forward(signals, rows, spectra);
        }
    }

    static Windows windowsOf(GaussianBatch batch) {
        return Windows.checked(
                batch.samples(), batch.centers(), batch.periods(), batch.fftSize(), period -> (int) period);
    }

    Job jobFor(GaussianBatch batch) {
        int values = Math.multiplyExact(batch.windows(), bins());
        return new Job(
                windowsOf(batch),
                new GaussianBatch.Spectra(new float[values], withGroupDelay ? new float[values] : null));
    }

    @Override
    public int items(Job job) {
        return job.windows().centers().length;
    }

    @Override
    public long bytes(Slice<Job> slice) {
        return slice.job().windows().bytes(slice.from(), slice.to())
                + (long) Float.BYTES * outputs() * bins() * slice.items();
    }

    @Override
    public void launch(DeviceStream stream, List<Slice<Job>> slices) {
        Windows.OnDevice windows = Windows.upload(stream, Operation.map(slices, Job::windows));
        Transformer transformer = new Transformer(stream, windows, fftSize);
        int bins = bins();
        int values = windows.count() * bins;
        CUdeviceptr output = stream.allocate((long) outputs() * values);
        CUdeviceptr spectra = transformer.fft.newSpectra();
        CUdeviceptr byTime = withGroupDelay ? transformer.fft.newSpectra() : null;

        for (int first = 0; first < windows.count(); first += transformer.fft.rows()) {
            int rows = Math.min(transformer.fft.rows(), windows.count() - first);
            CUdeviceptr power = at(output, (long) first * bins);
            transformer.transform(first, rows, false, spectra);
            stream.run(Kernel.GAUSSIAN_POWER, rows, spectra, transformer.gains, rows, bins, power);
            if (byTime != null) {
                transformer.transform(first, rows, true, byTime);
                int blocks = Kernel.blocksFor((long) rows * bins);
                stream.run(Kernel.GAUSSIAN_GROUP_DELAY, blocks, spectra, byTime, rows, bins, at(power, values));
            }
        }

        FloatBuffer results = stream.download(output, (long) outputs() * values).asFloatBuffer();
        for (Slice<Job> slice : slices) {
            float[] delay = slice.job().result().groupDelay();
            if (delay != null) {
                results.get(results.position() + values, delay, slice.from() * bins, slice.items() * bins);
            }
            results.get(slice.job().result().power(), slice.from() * bins, slice.items() * bins);
        }
    }

    private int bins() {
        return fftSize / 2 + 1;
    }

    private int outputs() {
        return withGroupDelay ? 2 : 1;
    }
}
