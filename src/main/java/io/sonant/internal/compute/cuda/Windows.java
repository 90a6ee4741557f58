package io.sonant.internal.compute.cuda;

import io.sonant.internal.compute.cuda.device.DeviceStream;
import io.sonant.internal.compute.cuda.launch.Operation;
import io.sonant.internal.compute.cuda.launch.Operation.Slice;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.List;
import jcuda.driver.CUdeviceptr;

/**
 * Windows over a stretch of sound, as a caller gave them.
 *
 * @param reaches [windows]: the samples that each takes to either side of its centre
 * @param margin the largest reach
 */
record Windows(float[] samples, int[] centers, float[] periods, int[] reaches, int margin) {
    /** How far a window of a period reaches. */
    @FunctionalInterface
    interface Reach {
        int of(float period);
    }

    /** The windows of a launch on the device, one slice after the other. The centres point into the joined samples. */
    record OnDevice(CUdeviceptr samples, CUdeviceptr centers, CUdeviceptr periods, int count) {}

    /** Checks every window first: one read out of bounds would cost all callers the context. */
    static Windows checked(float[] samples, int[] centers, float[] periods, int fftSize, Reach reach) {
        if (centers.length != periods.length || fftSize < 4 || Integer.bitCount(fftSize) != 1) {
            throw new IllegalArgumentException("the centres, periods and FFT size of a batch do not agree");
        }
        int[] reaches = new int[centers.length];
        int margin = 0;
        for (int i = 0; i < centers.length; i++) {
            reaches[i] = reach.of(periods[i]);
            boolean fits = periods[i] > 0 && reaches[i] >= 0 && reaches[i] < fftSize / 2;
            boolean inside = centers[i] >= reaches[i] && centers[i] < samples.length - reaches[i];
            if (!fits || !inside || (i > 0 && centers[i] < centers[i - 1])) {
                throw new IllegalArgumentException("window " + i + " of a batch is out of order or does not fit");
            }
            margin = Math.max(margin, reaches[i]);
        }
        return new Windows(samples, centers, periods, reaches, margin);
    }

    static OnDevice upload(DeviceStream stream, List<Slice<Windows>> slices) {
        long length = 0;
        for (Slice<Windows> slice : slices) {
            length += slice.job().sampleCount(slice.from(), slice.to());
        }
        int count = Operation.totalItems(slices);
        CUdeviceptr samples = stream.upload(length, bytes -> putSamples(slices, bytes.asFloatBuffer()));
        CUdeviceptr centers = stream.upload(count, bytes -> putCenters(slices, bytes.asIntBuffer()));
        CUdeviceptr periods = stream.upload(count, bytes -> {
            FloatBuffer values = bytes.asFloatBuffer();
            slices.forEach(slice -> values.put(slice.job().periods, slice.from(), slice.items()));
        });
        return new OnDevice(samples, centers, periods, count);
    }

    /** The bytes that windows {@code from} to {@code to - 1} send to the device. */
    long bytes(int from, int to) {
        return Float.BYTES * (sampleCount(from, to) + 3L * (to - from));
    }

    private static void putSamples(List<Slice<Windows>> slices, FloatBuffer target) {
        for (Slice<Windows> slice : slices) {
            Windows windows = slice.job();
            target.put(
                    windows.samples, windows.firstSample(slice.from()), windows.sampleCount(slice.from(), slice.to()));
        }
    }

    private static void putCenters(List<Slice<Windows>> slices, IntBuffer target) {
        int joined = 0;
        for (Slice<Windows> slice : slices) {
            Windows windows = slice.job();
            int shift = joined - windows.firstSample(slice.from());
            for (int i = slice.from(); i < slice.to(); i++) {
                target.put(windows.centers[i] + shift);
            }
            joined += windows.sampleCount(slice.from(), slice.to());
        }
    }

    private int firstSample(int from) {
        return Math.max(0, centers[from] - margin);
    }

    private int sampleCount(int from, int to) {
        return Math.min(samples.length - 1 - margin, centers[to - 1]) + margin + 1 - firstSample(from);
    }
}
