package io.sonant.internal.compute.cuda.frames;

import static io.sonant.internal.compute.cuda.device.DeviceStream.at;

import io.sonant.internal.compute.FrameArray;
import io.sonant.internal.compute.FrameBatch;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.compute.TandemRequest;
import io.sonant.internal.compute.cuda.device.BatchedFft;
import io.sonant.internal.compute.cuda.device.DeviceStream;
import io.sonant.internal.compute.cuda.device.Kernel;
import io.sonant.internal.compute.cuda.device.SharedFft;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import jcuda.driver.CUdeviceptr;

/** A {@link TandemRequest} on the device. */
record CudaTandem(int fftSize, TandemRequest request) implements FrameStep<CudaTandem.Frames> {
    private static final int FRAME_WORDS = 4;

    /** Each row's centre, its period in samples and its F0 in bins; and the largest reach of any. */
    record Frames(long[] centers, float[] periods, float[] f0, int reach) implements Plan {
        @Override
        public SoundRange sound(int from, int to) {
            return new SoundRange(centers[from] - reach, centers[to - 1] + reach + 1);
        }

        @Override
        public long bytes(int from, int to) {
            return (long) Float.BYTES * FRAME_WORDS * (to - from);
        }
    }

    @Override
    public Map<FrameArray, Integer> columns() {
        return Map.of(FrameArray.ENVELOPE, fftSize / 2 + 1);
    }

    @Override
    public Frames plan(FrameBatch batch) {
        Recording recording = batch.recording();
        int[] frames = batch.frames();
        long[] centers = new long[frames.length];
        float[] periods = new float[frames.length];
        float[] f0 = new float[frames.length];
        int reach = 0;
        for (int row = 0; row < frames.length; row++) {
            double hz = recording.frameF0(frames[row]);
            centers[row] = recording.grid().center(frames[row]);
            periods[row] = (float) recording.period(hz);
            f0[row] = (float) (hz * fftSize / recording.rate());
            reach = Math.max(reach, request.reach(periods[row]));
        }
        return new Frames(centers, periods, f0, reach);
    }

    @Override
    public void queue(FrameLaunch launch, List<Part<Frames>> parts) {
        int rows = launch.rows();
        CUdeviceptr frames = launch.stream().upload((long) FRAME_WORDS * rows, bytes -> putFrames(parts, bytes));
        if (!SharedFft.fits(fftSize)) {
            queueLarge(launch, frames);
            return;
        }
        launch.stream()
                .run(
                        Kernel.TANDEM_ENVELOPES,
                        SharedFft.grid(fftSize, rows),
                        launch.sound(),
                        frames,
                        rows,
                        fftSize,
                        request.windowPeriods(),
                        request.q1(),
                        TandemRequest.FLOOR,
                        TandemRequest.RELATIVE_FLOOR,
                        launch.array(FrameArray.ENVELOPE));
    }

    private void queueLarge(FrameLaunch launch, CUdeviceptr frames) {
        DeviceStream stream = launch.stream();
        BatchedFft fft = stream.fft(fftSize, launch.rows());
        CUdeviceptr signals = fft.newSignals();
        CUdeviceptr early = fft.newSpectra();
        CUdeviceptr late = fft.newSpectra();
        for (int first = 0; first < launch.rows(); first += fft.rows()) {
            int rows = Math.min(fft.rows(), launch.rows() - first);
            CUdeviceptr chunk = at(frames, (long) FRAME_WORDS * first);
            for (float side : new float[] {-1, 1}) {
                stream.run(
                        Kernel.TANDEM_WINDOWS,
                        rows,
                        launch.sound(),
                        chunk,
                        rows,
                        fftSize,
                        request.windowPeriods(),
                        side,
                        signals);
                fft.forward(signals, rows, side < 0 ? early : late);
            }
            stream.run(
                    Kernel.TANDEM_SMOOTH,
                    rows,
                    chunk,
                    early,
                    late,
                    rows,
                    fftSize,
                    request.q1(),
                    TandemRequest.FLOOR,
                    TandemRequest.RELATIVE_FLOOR,
                    signals,
                    at(launch.array(FrameArray.ENVELOPE), first * (fftSize / 2 + 1L)));
        }
    }

    private void putFrames(List<Part<Frames>> parts, ByteBuffer target) {
        for (Part<Frames> part : parts) {
            Frames frames = part.plan();
            for (int row = part.from(); row < part.to(); row++) {
                float period = frames.periods()[row];
                target.putInt(part.soundIndex(frames.centers()[row])).putInt(request.reach(period));
                target.putFloat(period).putFloat(frames.f0()[row]);
            }
        }
    }
}
