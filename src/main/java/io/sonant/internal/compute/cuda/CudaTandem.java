package io.sonant.internal.compute.cuda;

import static io.sonant.internal.compute.cuda.device.DeviceStream.at;

import io.sonant.internal.compute.FrameBatch;
import io.sonant.internal.compute.TandemRequest;
import io.sonant.internal.compute.TandemWindows;
import io.sonant.internal.compute.cuda.device.BatchedFft;
import io.sonant.internal.compute.cuda.device.DeviceStream;
import io.sonant.internal.compute.cuda.device.Kernel;
import io.sonant.internal.compute.cuda.launch.Operation;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.List;
import jcuda.driver.CUdeviceptr;

/** A {@link TandemRequest} on the device. An item is a frame. */
record CudaTandem(int fftSize, TandemRequest request) implements Operation<CudaTandem.Job> {
    /** The frames, and their [frames][bins] of power to fill. */
    record Job(Windows frames, float[] power) {}

    Job jobFor(FrameBatch batch) {
        TandemWindows frames = TandemWindows.at(batch.recording(), batch.frames(), request);
        return new Job(
                Windows.checked(frames.samples(), frames.centers(), frames.periods(), fftSize, request::reach),
                new float[Math.multiplyExact(batch.frames().length, bins())]);
    }

    @Override
    public int items(Job job) {
        return job.frames().centers().length;
    }

    @Override
    public long bytes(Slice<Job> slice) {
        return slice.job().frames().bytes(slice.from(), slice.to()) + (long) Float.BYTES * bins() * slice.items();
    }

    @Override
    public void launch(DeviceStream stream, List<Slice<Job>> slices) {
        Pipeline pipeline = new Pipeline(stream, Operation.map(slices, Job::frames), this);
        int frames = Operation.totalItems(slices);
        int bins = bins();
        CUdeviceptr output = stream.allocate((long) frames * bins);
        for (int first = 0; first < frames; first += pipeline.fft.rows()) {
            int rows = Math.min(pipeline.fft.rows(), frames - first);
            CUdeviceptr power = at(output, (long) first * bins);
            pipeline.average(first, rows, power);
            pipeline.smooth(first, rows, request.q1(), power);
        }
        FloatBuffer results = stream.download(output, (long) frames * bins).asFloatBuffer();
        slices.forEach(slice -> results.get(slice.job().power(), slice.from() * bins, slice.items() * bins));
    }

    private int bins() {
        return fftSize / 2 + 1;
    }

    /** One launch's input and scratch memory, and the steps for a chunk of its frames. */
    private static final class Pipeline {
        private final DeviceStream stream;
        private final int size;
        private final int bins;
        private final float windowPeriods;
        private final Windows.OnDevice frames;
        private final CUdeviceptr reaches;
        private final BatchedFft fft;
        private final CUdeviceptr signals;
        private final CUdeviceptr early;
        private final CUdeviceptr late;
        private final CUdeviceptr earlyGains;
        private final CUdeviceptr lateGains;
        private final CUdeviceptr peaks;

        Pipeline(DeviceStream stream, List<Slice<Windows>> slices, CudaTandem operation) {
            this.stream = stream;
            size = operation.fftSize();
            bins = operation.bins();
            windowPeriods = operation.request().windowPeriods();
            frames = Windows.upload(stream, slices);
            // The device could round a reach up where Java rounds it down, and read past the samples.
            reaches = stream.upload(frames.count(), bytes -> {
                IntBuffer values = bytes.asIntBuffer();
                slices.forEach(slice -> values.put(slice.job().reaches(), slice.from(), slice.items()));
            });
            fft = stream.fft(size, stream.chunkRows(size));
            signals = fft.newSignals();
            early = fft.newSpectra();
            late = fft.newSpectra();
            earlyGains = stream.allocate(fft.rows());
            lateGains = stream.allocate(fft.rows());
            peaks = stream.allocate(fft.rows());
        }

        void average(int first, int rows, CUdeviceptr power) {
            transform(first, rows, -0.25f, early, earlyGains);
            transform(first, rows, 0.25f, late, lateGains);
            float floor = TandemRequest.FLOOR;
            stream.run(Kernel.TANDEM_AVERAGE, rows, early, earlyGains, late, lateGains, rows, bins, floor, power);
        }

        void smooth(int first, int rows, float q1, CUdeviceptr power) {
            CUdeviceptr logarithms = early;
            stream.run(Kernel.TANDEM_LOG, rows, power, rows, bins, TandemRequest.RELATIVE_FLOOR, logarithms, peaks);
            fft.inverse(logarithms, rows, signals);
            stream.run(Kernel.TANDEM_LIFTER, rows, at(frames.periods(), first), rows, size, q1, signals);
            fft.forward(signals, rows, logarithms);
            stream.run(Kernel.TANDEM_EXP, rows, logarithms, peaks, rows, bins, power);
        }

        private void transform(int first, int rows, float shift, CUdeviceptr spectra, CUdeviceptr gains) {
            stream.run(
                    Kernel.TANDEM_WINDOWS,
                    rows,
                    frames.samples(),
                    at(frames.centers(), first),
                    at(frames.periods(), first),
                    at(reaches, first),
                    rows,
                    size,
                    windowPeriods,
                    shift,
                    signals,
                    gains);
            fft.forward(signals, rows, spectra);
        }
    }
}
