package io.sonant.internal.compute.cuda;

import static io.sonant.internal.compute.cuda.device.DeviceStream.at;

import io.sonant.internal.compute.GaussianBatch;
import io.sonant.internal.compute.cuda.device.BatchedFft;
import io.sonant.internal.compute.cuda.device.DeviceStream;
import io.sonant.internal.compute.cuda.device.Kernel;
import io.sonant.internal.compute.cuda.device.SharedFft;
import io.sonant.internal.compute.cuda.launch.Operation;
import io.sonant.internal.compute.cuda.launch.StreamThreads;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.List;
import jcuda.driver.CUdeviceptr;

/** A {@link GaussianBatch} on the device. An item is a window. */
record CudaGaussian(int fftSize, boolean withGroupDelay) implements Operation<CudaGaussian.Job> {
    private static final int WINDOW_WORDS = 2;

    /** The windows, their largest reach, and their spectra to fill. */
    record Job(GaussianBatch batch, int reach, GaussianBatch.Spectra result) {
        int firstSample(Slice<Job> slice) {
            return Math.max(0, batch.centers()[slice.from()] - reach);
        }

        int sampleCount(Slice<Job> slice) {
            int last = Math.min(batch.samples().length - 1 - reach, batch.centers()[slice.to() - 1]) + reach;
            return last + 1 - firstSample(slice);
        }
    }

    static GaussianBatch.Spectra compute(StreamThreads streams, GaussianBatch batch, boolean withGroupDelay) {
        int values = Math.multiplyExact(batch.windows(), batch.bins());
        GaussianBatch.Spectra result =
                new GaussianBatch.Spectra(new float[values], withGroupDelay ? new float[values] : null);
        streams.compute(new CudaGaussian(batch.fftSize(), withGroupDelay), new Job(batch, checkedReach(batch), result));
        return result;
    }

    @Override
    public int items(Job job) {
        return job.batch().windows();
    }

    @Override
    public long bytes(Slice<Job> slice) {
        return Float.BYTES
                * (slice.job().sampleCount(slice) + (long) slice.items() * (WINDOW_WORDS + outputs() * bins()));
    }

    @Override
    public void launch(DeviceStream stream, List<Slice<Job>> slices) {
        int rows = Operation.totalItems(slices);
        long length = slices.stream()
                .mapToLong(slice -> slice.job().sampleCount(slice))
                .sum();
        CUdeviceptr sound = stream.upload(length, bytes -> putSound(slices, bytes.asFloatBuffer()));
        CUdeviceptr windows = stream.upload((long) rows * WINDOW_WORDS, bytes -> putWindows(slices, bytes));
        int bins = bins();
        int values = rows * bins;
        CUdeviceptr power = stream.allocate((long) outputs() * values);
        CUdeviceptr delay = withGroupDelay ? at(power, values) : power;
        if (SharedFft.fits(fftSize)) {
            stream.run(
                    Kernel.GAUSSIAN_SPECTRA,
                    SharedFft.grid(fftSize, rows),
                    sound,
                    windows,
                    rows,
                    fftSize,
                    withGroupDelay,
                    power,
                    delay);
        } else {
            queueLarge(stream, sound, windows, rows, power, delay);
        }

        FloatBuffer results = stream.download(power, (long) outputs() * values).asFloatBuffer();
        for (Slice<Job> slice : slices) {
            float[] delays = slice.job().result().groupDelay();
            if (delays != null) {
                results.get(results.position() + values, delays, slice.from() * bins, slice.items() * bins);
            }
            results.get(slice.job().result().power(), slice.from() * bins, slice.items() * bins);
        }
    }

    private void queueLarge(
            DeviceStream stream,
            CUdeviceptr sound,
            CUdeviceptr windows,
            int count,
            CUdeviceptr power,
            CUdeviceptr delay) {
        BatchedFft fft = stream.fft(fftSize, count);
        CUdeviceptr signals = fft.newSignals();
        CUdeviceptr spectra = fft.newSpectra();
        CUdeviceptr byTime = withGroupDelay ? fft.newSpectra() : spectra;
        for (int first = 0; first < count; first += fft.rows()) {
            int rows = Math.min(fft.rows(), count - first);
            CUdeviceptr chunk = at(windows, (long) first * WINDOW_WORDS);
            for (int output = 0; output < outputs(); output++) {
                stream.run(Kernel.GAUSSIAN_WINDOWS, rows, sound, chunk, rows, fftSize, 0f, output == 1, signals);
                fft.forward(signals, rows, output == 1 ? byTime : spectra);
            }
            int values = rows * bins();
            long done = (long) first * bins();
            stream.run(
                    Kernel.GAUSSIAN_POWER,
                    Kernel.blocksFor(values),
                    spectra,
                    byTime,
                    values,
                    withGroupDelay,
                    at(power, done),
                    at(delay, done));
        }
    }

    /** Checks every window first: one read out of bounds would cost all callers the context. */
    private static int checkedReach(GaussianBatch batch) {
        int[] centers = batch.centers();
        if (centers.length != batch.periods().length || batch.fftSize() < 4 || Integer.bitCount(batch.fftSize()) != 1) {
            throw new IllegalArgumentException("the centres, periods and FFT size of a batch do not agree");
        }
        int most = 0;
        for (int i = 0; i < centers.length; i++) {
            int reach = (int) batch.periods()[i];
            boolean fits = batch.periods()[i] > 0 && reach < batch.fftSize() / 2;
            boolean inside = centers[i] >= reach && centers[i] < batch.samples().length - reach;
            if (!fits || !inside || (i > 0 && centers[i] < centers[i - 1])) {
                throw new IllegalArgumentException("window " + i + " of a batch is out of order or does not fit");
            }
            most = Math.max(most, reach);
        }
        return most;
    }

    private static void putSound(List<Slice<Job>> slices, FloatBuffer target) {
        for (Slice<Job> slice : slices) {
            Job job = slice.job();
            target.put(job.batch().samples(), job.firstSample(slice), job.sampleCount(slice));
        }
    }

    private static void putWindows(List<Slice<Job>> slices, ByteBuffer target) {
        int joined = 0;
        for (Slice<Job> slice : slices) {
            Job job = slice.job();
            int shift = joined - job.firstSample(slice);
            for (int i = slice.from(); i < slice.to(); i++) {
                target.putInt(job.batch().centers()[i] + shift)
                        .putFloat(job.batch().periods()[i]);
            }
            joined += job.sampleCount(slice);
        }
    }

    private int bins() {
        return fftSize / 2 + 1;
    }

    private int outputs() {
        return withGroupDelay ? 2 : 1;
    }
}
