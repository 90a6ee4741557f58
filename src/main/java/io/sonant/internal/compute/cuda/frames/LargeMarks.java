package io.sonant.internal.compute.cuda.frames;

import static io.sonant.internal.compute.cuda.device.DeviceStream.at;

import io.sonant.internal.compute.MultiFrameRequest;
import io.sonant.internal.compute.cuda.device.BatchedFft;
import io.sonant.internal.compute.cuda.device.DeviceStream;
import io.sonant.internal.compute.cuda.device.Grid;
import io.sonant.internal.compute.cuda.device.Kernel;
import io.sonant.internal.compute.cuda.frames.CudaMultiFrame.HalfPeriod;
import java.nio.ByteBuffer;
import java.util.List;
import jcuda.driver.CUdeviceptr;

/** Finds the marks of a {@link CudaMultiFrame} through cuFFT. At such sizes one span's windows fill the device. */
record LargeMarks(FrameLaunch launch, CudaMultiFrame step, List<HalfPeriod> spans) {
    private static final int WINDOW_WORDS = 2;

    void queue(int markRows, CUdeviceptr marks) {
        DeviceStream stream = launch.stream();
        int bins = step.bins();
        long total = spans.stream().mapToLong(this::windows).sum();
        CUdeviceptr windows = stream.upload(WINDOW_WORDS * total, this::putWindows);
        BatchedFft fft = stream.fft(step.fftSize(), (int) (total / spans.size()));
        CUdeviceptr signals = fft.newSignals();
        CUdeviceptr spectra = fft.newSpectra();
        CUdeviceptr[] ranges = {stream.allocate(2L * bins), stream.allocate(2L * bins)};
        for (int i = 0; i < spans.size(); i++) {
            HalfPeriod span = spans.get(i);
            for (int done = 0; done < windows(span); done += fft.rows()) {
                int rows = Math.min(fft.rows(), windows(span) - done);
                stream.run(
                        Kernel.GAUSSIAN_WINDOWS,
                        rows,
                        launch.sound(),
                        windows,
                        rows,
                        step.fftSize(),
                        MultiFrameRequest.EDGE,
                        false,
                        signals);
                fft.forward(signals, rows, spectra);
                stream.run(
                        Kernel.MULTIFRAME_WIDEN, Kernel.blocksFor(bins), spectra, rows, bins, done == 0, ranges[i % 2]);
                windows = at(windows, (long) WINDOW_WORDS * rows);
            }
            if (span.mark() >= 0) {
                stream.run(
                        Kernel.MULTIFRAME_JOIN,
                        Grid.of(1).plusShared(bins / Kernel.WARP + 1),
                        ranges[1 - i % 2],
                        ranges[i % 2],
                        bins,
                        MultiFrameRequest.FLOOR,
                        step.edges(),
                        markRows,
                        at(marks, (long) span.mark() * bins));
            }
        }
    }

    private int windows(HalfPeriod span) {
        return (int) Math.min(span.samples().length(), step.windowsPerSpan());
    }

    private void putWindows(ByteBuffer target) {
        for (HalfPeriod span : spans) {
            for (int i = 0; i < windows(span); i++) {
                long center = span.samples().start()
                        + MultiFrameRequest.offset(
                                i, windows(span), span.samples().length());
                target.putInt(span.part().soundIndex(center));
                target.putFloat(span.part().plan().recording.gaussianPeriod(center));
            }
        }
    }
}
