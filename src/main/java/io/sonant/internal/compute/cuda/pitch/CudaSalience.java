package io.sonant.internal.compute.cuda.pitch;

import io.sonant.internal.compute.cuda.device.DeviceStream;
import io.sonant.internal.compute.cuda.device.Kernel;
import io.sonant.internal.compute.cuda.device.SharedFft;
import io.sonant.internal.compute.pitch.PitchAxis;
import io.sonant.internal.compute.pitch.SalienceBatch;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.List;
import jcuda.driver.CUdeviceptr;

/** The {@link SalienceBatch}es of a launch. Their rows, with those that the network reads beyond each, make one tall image. */
final class CudaSalience {
    private static final int FFT = 2 * SalienceBatch.LONG_FFT;
    private static final int BINS = (int) (SalienceBatch.TOP_HZ * SalienceBatch.LONG_FFT / SalienceBatch.RATE);
    private static final int FLOOR_WORDS = BINS + 1;
    private static final int ROW_WORDS = 4;
    private static final int PEAK_WORDS = 2 * SalienceBatch.PEAKS;

    /** The most rows that a block takes at a time. Fewer load tables again. */
    private static final int LONGEST_RUN = 16;

    /** Those of planes 0 to 4. */
    private static final List<PitchAxis> AXES = List.of(
            PitchAxis.ofSpectrum(SalienceBatch.LONG_FFT),
            PitchAxis.ofSpectrum(SalienceBatch.LONG_FFT / 2),
            PitchAxis.ofLags(SalienceBatch.RATE, SalienceBatch.LONG_WINDOW),
            PitchAxis.ofLags(2 * SalienceBatch.RATE, SalienceBatch.LONG_WINDOW),
            PitchAxis.ofLags(2 * SalienceBatch.RATE, SalienceBatch.LONG_WINDOW / 2));

    /** [batches][bins + 1]: each floor, and its suppression. */
    final CUdeviceptr floors;

    /** [rows][PEAKS columns, PEAKS odds]. */
    final CUdeviceptr peaks;

    private final DeviceStream stream;
    private final List<SalienceBatch> batches;
    private final CUdeviceptr sound;
    private final int rows;

    /** Queues the kernels. {@code sound} has the batches' samples one after the other. */
    CudaSalience(DeviceStream stream, List<SalienceBatch> batches, CUdeviceptr sound) {
        this.stream = stream;
        this.batches = batches;
        this.sound = sound;
        rows = batches.stream().mapToInt(SalienceBatch::rows).sum();
        floors = stream.allocate((long) FLOOR_WORDS * batches.size());
        peaks = stream.allocate((long) PEAK_WORDS * rows);
        queueFloors();
        CUdeviceptr scores = DeviceNetwork.queueImage(stream, batches.get(0).network(), queuePlanes());
        stream.run(Kernel.SALIENCE_PEAKS, Kernel.blocksFor((long) rows * Kernel.WARP), scores, rows, peaks);
    }

    /** The device memory that a batch takes. */
    static long words(SalienceBatch batch) {
        return (long) batch.rows() * (SalienceBatch.PLANES * PitchAxis.FILLED + PitchAxis.COLUMNS);
    }

    private void queueFloors() {
        int[] starts = new int[batches.size() + 1];
        for (int i = 0; i < batches.size(); i++) {
            starts[i + 1] = starts[i] + batches.get(i).spots().length;
        }
        int count = starts[batches.size()];
        CUdeviceptr lists = stream.upload(starts.length + count, bytes -> {
            IntBuffer words = bytes.asIntBuffer().put(starts);
            int shift = 0;
            for (SalienceBatch batch : batches) {
                for (int spot : batch.spots()) {
                    words.put(spot + shift);
                }
                shift += batch.samples().length;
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
        stream.run(Kernel.SALIENCE_FLOORS, batches.size(), powers, lists, batches.size(), floors);
    }

    private DeviceNetwork.Input queuePlanes() {
        CUdeviceptr rowList = stream.upload((long) ROW_WORDS * rows, this::putRows);
        CUdeviceptr axes = stream.uploadOnce(AXES, 4L * PitchAxis.FILLED * AXES.size(), CudaSalience::putAxes);
        CUdeviceptr planes = stream.allocate((long) rows * SalienceBatch.PLANES * PitchAxis.FILLED);
        int run = stream.share(rows, 2, LONGEST_RUN);
        stream.run(
                Kernel.SALIENCE_PLANES,
                SharedFft.grid(FFT, (rows + run - 1) / run),
                sound,
                rowList,
                rows,
                run,
                floors,
                axes,
                planes);
        int after = PitchAxis.FIRST + PitchAxis.FILLED - PitchAxis.COLUMNS;
        return new DeviceNetwork.Input(planes, rows, SalienceBatch.PLANES, PitchAxis.COLUMNS, -PitchAxis.FIRST, after);
    }

    private void putRows(ByteBuffer target) {
        IntBuffer words = target.asIntBuffer();
        int shift = 0;
        for (int number = 0; number < batches.size(); number++) {
            SalienceBatch batch = batches.get(number);
            int[] table = new int[ROW_WORDS * batch.rows()];
            for (int row = 0; row < batch.rows(); row++) {
                table[ROW_WORDS * row] = batch.center(row) + shift;
                table[ROW_WORDS * row + 1] = number;
                table[ROW_WORDS * row + 2] = Float.floatToRawIntBits(batch.levels()[2 * row]);
                table[ROW_WORDS * row + 3] = Float.floatToRawIntBits(batch.levels()[2 * row + 1]);
            }
            words.put(table);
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
}
