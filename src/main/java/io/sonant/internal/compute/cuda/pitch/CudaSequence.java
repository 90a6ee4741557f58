package io.sonant.internal.compute.cuda.pitch;

import io.sonant.internal.compute.cuda.device.DeviceStream;
import io.sonant.internal.compute.cuda.launch.Operation;
import io.sonant.internal.compute.cuda.launch.StreamThreads;
import io.sonant.internal.compute.pitch.Network;
import io.sonant.internal.compute.pitch.SequenceBatch;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import jcuda.driver.CUdeviceptr;

/** A {@link SequenceBatch} on the device. A job is one item. The sequences of a launch lie end to end in one row. */
public record CudaSequence(Network network, int channels) implements Operation<CudaSequence.Job> {
    /** A batch, and its [outputs][steps] to fill. */
    record Job(SequenceBatch batch, float[][] outputs) {}

    /** Computes a batch, and sleeps meanwhile. */
    public static float[][] compute(StreamThreads streams, SequenceBatch batch) {
        Job job = new Job(batch, new float[batch.network().outputs()][batch.steps()]);
        return streams.compute(new CudaSequence(batch.network(), batch.inputs().length), job)
                .outputs();
    }

    @Override
    public int items(Job job) {
        return Math.min(1, job.batch().steps());
    }

    @Override
    public long bytes(Slice<Job> slice) {
        return (long) Float.BYTES * slice.job().batch().columns() * (channels + DeviceNetwork.planes(network));
    }

    @Override
    public void launch(DeviceStream stream, List<Slice<Job>> slices) {
        List<DeviceNetwork.Tile> tiles = new ArrayList<>();
        int end = 0;
        for (Slice<Job> slice : slices) {
            int first = end;
            end += slice.job().batch().columns();
            for (int column = first; column < end; column += DeviceNetwork.TILE_COLUMNS) {
                tiles.add(new DeviceNetwork.Tile(0, 1, column, first, end));
            }
        }
        CUdeviceptr inputs = stream.upload((long) channels * end, bytes -> putInputs(slices, bytes.asFloatBuffer()));
        CUdeviceptr outputs =
                DeviceNetwork.queue(stream, network, new DeviceNetwork.Input(inputs, 1, channels, end, 0, 0), tiles);

        FloatBuffer results =
                stream.download(outputs, (long) network.outputs() * end).asFloatBuffer();
        for (int output = 0, place = 0; output < network.outputs(); output++) {
            for (Slice<Job> slice : slices) {
                results.get(place, slice.job().outputs()[output]);
                place += slice.job().batch().columns();
            }
        }
    }

    private void putInputs(List<Slice<Job>> slices, FloatBuffer target) {
        float[] zeros = new float[Network.COLUMN_STEP];
        for (int channel = 0; channel < channels; channel++) {
            for (Slice<Job> slice : slices) {
                SequenceBatch batch = slice.job().batch();
                target.put(batch.inputs()[channel], 0, batch.steps()).put(zeros, 0, batch.columns() - batch.steps());
            }
        }
    }
}
