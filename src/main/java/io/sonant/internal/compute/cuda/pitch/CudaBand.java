package io.sonant.internal.compute.cuda.pitch;

import io.sonant.internal.compute.cuda.device.DeviceStream;
import io.sonant.internal.compute.cuda.device.Kernel;
import io.sonant.internal.compute.cuda.launch.Operation;
import io.sonant.internal.compute.cuda.launch.StreamThreads;
import io.sonant.internal.compute.pitch.Band;
import io.sonant.internal.compute.pitch.BandBatch;
import io.sonant.internal.compute.pitch.Decimator;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.stream.Stream;
import jcuda.driver.CUdeviceptr;

/** A {@link BandBatch} on the device. A job is one item. */
public record CudaBand(Decimator decimator) implements Operation<CudaBand.Job> {
    private static final int TILE_STEPS = 64;
    private static final int TILE_WORDS = 5;
    private static final int STEP_WORDS = Band.HOP + 3;

    /** A batch, and its result to fill. */
    record Job(BandBatch batch, Band band) {
        int tiles() {
            return (batch.steps() - 1) / TILE_STEPS + 1;
        }
    }

    /** Computes a batch, and sleeps meanwhile. */
    public static Band compute(StreamThreads streams, BandBatch batch) {
        return streams.compute(new CudaBand(batch.decimator()), new Job(batch, batch.newBand()))
                .band();
    }

    @Override
    public Stage stage() {
        return Stage.BAND;
    }

    @Override
    public int items(Job job) {
        return 1;
    }

    @Override
    public long bytes(Slice<Job> slice) {
        BandBatch batch = slice.job().batch();
        return Float.BYTES * (batch.input().length + (long) STEP_WORDS * batch.steps()) * slice.items();
    }

    @Override
    public void launch(DeviceStream stream, List<Slice<Job>> slices) {
        long length = 0;
        long words = 0;
        int tiles = 0;
        for (Slice<Job> slice : slices) {
            length += slice.job().batch().input().length;
            words += (long) STEP_WORDS * slice.job().batch().steps();
            tiles += slice.job().tiles();
        }
        CUdeviceptr sound = stream.upload(length, bytes -> {
            FloatBuffer samples = bytes.asFloatBuffer();
            slices.forEach(slice -> samples.put(slice.job().batch().input()));
        });
        float[][] kernels = decimator.kernels();
        CUdeviceptr table = stream.uploadOnce(
                decimator,
                (long) kernels.length * decimator.taps(),
                bytes -> Stream.of(kernels).forEach(bytes.asFloatBuffer()::put));
        CUdeviceptr output = stream.allocate(words);
        stream.run(
                Kernel.BAND_FILTER,
                tiles,
                sound,
                stream.upload((long) TILE_WORDS * tiles, bytes -> putTiles(slices, bytes)),
                tiles,
                table,
                decimator.rate(),
                decimator.taps(),
                kernels.length,
                decimator.cycleSteps(),
                decimator.cycleSamples(),
                output);

        FloatBuffer results = stream.download(output, words).asFloatBuffer();
        for (Slice<Job> slice : slices) {
            Band band = slice.job().band();
            results.get(band.samples()).get(band.power()).get(band.lowPower()).get(band.fullPower());
        }
    }

    private static void putTiles(List<Slice<Job>> slices, ByteBuffer target) {
        int input = 0;
        int output = 0;
        for (Slice<Job> slice : slices) {
            BandBatch batch = slice.job().batch();
            for (int first = 0; first < batch.steps(); first += TILE_STEPS) {
                target.putInt(input)
                        .putInt(output)
                        .putInt(batch.steps())
                        .putInt(batch.lead())
                        .putInt(first);
            }
            input += batch.input().length;
            output += STEP_WORDS * batch.steps();
        }
    }
}
