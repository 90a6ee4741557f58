package io.sonant.internal.compute.cuda.pitch;

import io.sonant.internal.compute.cuda.device.DeviceStream;
import io.sonant.internal.compute.cuda.device.Kernel;
import io.sonant.internal.compute.cuda.device.SharedFft;
import io.sonant.internal.compute.cuda.launch.Operation;
import io.sonant.internal.compute.cuda.launch.StreamThreads;
import io.sonant.internal.compute.pitch.Network;
import io.sonant.internal.compute.pitch.PitchAxis;
import io.sonant.internal.compute.pitch.SalienceBatch;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jcuda.driver.CUdeviceptr;

/**
 * A {@link SalienceBatch} on the device. An item is a frame. The rows of all slices, each with those that the network reads
 * beyond it, make one tall image. Only the peaks and the floors come down.
 */
public record CudaSalience(Network network) implements Operation<CudaSalience.Job> {
    private static final int FFT = 2 * SalienceBatch.LONG_FFT;
    private static final int BINS = (int) (SalienceBatch.TOP_HZ * SalienceBatch.LONG_FFT / SalienceBatch.RATE);
    private static final int FLOOR_WORDS = BINS + 1;
    private static final int ROW_WORDS = 4;
    private static final int PEAK_WORDS = 2 * SalienceBatch.PEAKS;

    /** The rows that a block takes at a time. More would leave a large card idle, and fewer load tables and margins again. */
    private static final int RUN = 16;

    private static final int TILE_ROWS = 32;

    /** The planes stay on the device, where the budget leaves them room, so they count at a quarter. */
    private static final int BYTES_PER_PLANE_VALUE = 1;

    /** Those of planes 0 to 4. */
    private static final List<PitchAxis> AXES = List.of(
            PitchAxis.ofSpectrum(SalienceBatch.LONG_FFT),
            PitchAxis.ofSpectrum(SalienceBatch.LONG_FFT / 2),
            PitchAxis.ofLags(SalienceBatch.RATE, SalienceBatch.LONG_WINDOW),
            PitchAxis.ofLags(2 * SalienceBatch.RATE, SalienceBatch.LONG_WINDOW),
            PitchAxis.ofLags(2 * SalienceBatch.RATE, SalienceBatch.LONG_WINDOW / 2));

    /** A batch, and its results to fill. The floor ends with the suppression. */
    record Job(SalienceBatch batch, float[] columns, float[] odds, float[] floor) {}

    /** Computes a batch, and sleeps meanwhile. */
    public static SalienceBatch.Peaks compute(StreamThreads streams, SalienceBatch batch) {
        // One read out of bounds would cost all callers the context.
        boolean fits = holds(batch, batch.center(0), 1) && holds(batch, batch.center(batch.rows() - 1), 1);
        for (int spot : batch.spots()) {
            fits &= holds(batch, spot, 3);
        }
        if (!fits) {
            throw new IllegalArgumentException("the windows of a batch do not fit its sound");
        }
        int peaks = batch.frames() * SalienceBatch.PEAKS;
        Job job = new Job(batch, new float[peaks], new float[peaks], new float[FLOOR_WORDS]);
        streams.compute(new CudaSalience(batch.network()), job);
        return new SalienceBatch.Peaks(
                job.columns(),
                job.odds(),
                new SalienceBatch.Floor(Arrays.copyOf(job.floor(), BINS), job.floor()[BINS]));
    }

    @Override
    public int items(Job job) {
        return job.batch().frames();
    }

    @Override
    public long bytes(Slice<Job> slice) {
        int planeValues = SalienceBatch.PLANES * PitchAxis.FILLED + DeviceNetwork.planes(network) * PitchAxis.COLUMNS;
        return (long) Float.BYTES * slice.job().batch().samples().length
                + (long) BYTES_PER_PLANE_VALUE * planeValues * rows(slice);
    }

    @Override
    public void launch(DeviceStream stream, List<Slice<Job>> slices) {
        int rows = 0;
        long length = 0;
        for (Slice<Job> slice : slices) {
            rows += rows(slice);
            length += slice.job().batch().samples().length;
        }
        CUdeviceptr sound = stream.upload(length, bytes -> {
            FloatBuffer samples = bytes.asFloatBuffer();
            slices.forEach(slice -> samples.put(slice.job().batch().samples()));
        });
        long floorWords = (long) FLOOR_WORDS * slices.size();
        CUdeviceptr floors = stream.allocate(floorWords + (long) PEAK_WORDS * rows);
        queueFloors(stream, slices, sound, floors);
        CUdeviceptr scores = queueScores(stream, slices, rows, sound, floors);
        stream.run(
                Kernel.SALIENCE_PEAKS,
                Kernel.blocksFor((long) rows * Kernel.WARP),
                scores,
                rows,
                DeviceStream.at(floors, floorWords));

        FloatBuffer results =
                stream.download(floors, floorWords + (long) PEAK_WORDS * rows).asFloatBuffer();
        slices.forEach(slice -> results.get(slice.job().floor()));
        int margin = PEAK_WORDS * network.rowReach();
        for (Slice<Job> slice : slices) {
            results.position(results.position() + margin);
            for (int frame = slice.from(); frame < slice.to(); frame++) {
                results.get(slice.job().columns(), frame * SalienceBatch.PEAKS, SalienceBatch.PEAKS);
                results.get(slice.job().odds(), frame * SalienceBatch.PEAKS, SalienceBatch.PEAKS);
            }
            results.position(results.position() + margin);
        }
    }

    private static void queueFloors(
            DeviceStream stream, List<Slice<Job>> slices, CUdeviceptr sound, CUdeviceptr floors) {
        int[] starts = new int[slices.size() + 1];
        for (int i = 0; i < slices.size(); i++) {
            starts[i + 1] = starts[i] + slices.get(i).job().batch().spots().length;
        }
        int count = starts[slices.size()];
        CUdeviceptr lists = stream.upload(starts.length + count, bytes -> {
            IntBuffer words = bytes.asIntBuffer().put(starts);
            int shift = 0;
            for (Slice<Job> slice : slices) {
                for (int spot : slice.job().batch().spots()) {
                    words.put(spot + shift);
                }
                shift += slice.job().batch().samples().length;
            }
        });
        CUdeviceptr powers = count > 0 ? stream.allocate((long) count * BINS) : lists;
        if (count > 0) {
            stream.run(
                    Kernel.SALIENCE_SPOTS,
                    SharedFft.grid(FFT, count),
                    sound,
                    DeviceStream.at(lists, starts.length),
                    count,
                    powers);
        }
        stream.run(Kernel.SALIENCE_FLOORS, slices.size(), powers, lists, slices.size(), floors);
    }

    private CUdeviceptr queueScores(
            DeviceStream stream, List<Slice<Job>> slices, int rows, CUdeviceptr sound, CUdeviceptr floors) {
        CUdeviceptr rowList = stream.upload((long) ROW_WORDS * rows, bytes -> putRows(slices, bytes));
        CUdeviceptr axes = stream.uploadOnce(AXES, 4L * PitchAxis.FILLED * AXES.size(), CudaSalience::putAxes);
        CUdeviceptr planes = stream.allocate((long) rows * SalienceBatch.PLANES * PitchAxis.FILLED);
        stream.run(
                Kernel.SALIENCE_PLANES,
                SharedFft.grid(FFT, (rows + RUN - 1) / RUN),
                sound,
                rowList,
                rows,
                RUN,
                floors,
                axes,
                planes);
        List<DeviceNetwork.Tile> tiles = new ArrayList<>();
        for (int row = 0; row < rows; row += TILE_ROWS) {
            tiles.add(new DeviceNetwork.Tile(row, Math.min(rows, row + TILE_ROWS), 0, 0, PitchAxis.COLUMNS));
        }
        int after = PitchAxis.FIRST + PitchAxis.FILLED - PitchAxis.COLUMNS;
        return DeviceNetwork.queue(
                stream,
                network,
                new DeviceNetwork.Input(planes, rows, SalienceBatch.PLANES, PitchAxis.COLUMNS, -PitchAxis.FIRST, after),
                tiles);
    }

    private void putRows(List<Slice<Job>> slices, ByteBuffer target) {
        int shift = 0;
        for (int number = 0; number < slices.size(); number++) {
            Slice<Job> slice = slices.get(number);
            SalienceBatch batch = slice.job().batch();
            int first = batch.center(slice.from()) + shift;
            for (int i = 0, rows = rows(slice), level = 2 * slice.from(); i < rows; i++, level += 2) {
                target.putInt(first + i * SalienceBatch.HOP).putInt(number);
                target.putFloat(batch.levels()[level]).putFloat(batch.levels()[level + 1]);
            }
            shift += batch.samples().length;
        }
    }

    private static void putAxes(ByteBuffer target) {
        FloatBuffer reals = target.asFloatBuffer();
        IntBuffer wholes = target.asIntBuffer();
        for (int i = 0, start = 0; i < AXES.size(); i++, start += 4 * PitchAxis.FILLED) {
            PitchAxis axis = AXES.get(i);
            reals.put(start, axis.centers()).put(start + 3 * PitchAxis.FILLED, axis.gains());
            wholes.put(start + PitchAxis.FILLED, axis.from()).put(start + 2 * PitchAxis.FILLED, axis.to());
        }
    }

    private int rows(Slice<Job> slice) {
        return slice.items() + 2 * network.rowReach();
    }

    private static boolean holds(SalienceBatch batch, int center, int windows) {
        int half = windows * SalienceBatch.LONG_WINDOW / 2;
        return center >= half && center <= batch.samples().length - half;
    }
}
