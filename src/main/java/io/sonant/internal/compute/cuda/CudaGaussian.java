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

    Job jobFor(GaussianBatch batch) {
        int values = Math.multiplyExact(batch.windows(), bins());
        return new Job(
                Windows.checked(batch.samples(), batch.centers(), batch.periods(), fftSize, period -> (int) period),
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
        BatchedFft fft = stream.fft(fftSize, stream.chunkRows(fftSize));
        CUdeviceptr signals = fft.newSignals();
        CUdeviceptr gains = stream.allocate(fft.rows());
        int bins = bins();
        int values = windows.count() * bins;
        CUdeviceptr output = stream.allocate((long) outputs() * values);
        CUdeviceptr spectra = fft.newSpectra();
        CUdeviceptr byTime = withGroupDelay ? fft.newSpectra() : null;

        for (int first = 0; first < windows.count(); first += fft.rows()) {
            int rows = Math.min(fft.rows(), windows.count() - first);
            CUdeviceptr power = at(output, (long) first * bins);
            CUdeviceptr centers = at(windows.centers(), first);
            CUdeviceptr periods = at(windows.periods(), first);
            stream.run(
                    Kernel.GAUSSIAN_WINDOWS,
                    rows,
                    windows.samples(),
                    centers,
                    periods,
                    rows,
                    fftSize,
                    0,
                    signals,
                    gains);
            fft.forward(signals, rows, spectra);
            stream.run(Kernel.GAUSSIAN_POWER, rows, spectra, gains, rows, bins, power);
            if (byTime != null) {
                stream.run(
                        Kernel.GAUSSIAN_WINDOWS,
                        rows,
                        windows.samples(),
                        centers,
                        periods,
                        rows,
                        fftSize,
                        1,
                        signals,
                        gains);
                fft.forward(signals, rows, byTime);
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
