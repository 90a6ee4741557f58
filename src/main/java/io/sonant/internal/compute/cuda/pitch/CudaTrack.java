package io.sonant.internal.compute.cuda.pitch;

import io.sonant.internal.compute.cuda.device.DeviceStream;
import io.sonant.internal.compute.cuda.device.Kernel;
import io.sonant.internal.compute.cuda.launch.Operation;
import io.sonant.internal.compute.cuda.launch.StreamThreads;
import io.sonant.internal.compute.pitch.Band;
import io.sonant.internal.compute.pitch.Network;
import io.sonant.internal.compute.pitch.SalienceBatch;
import io.sonant.internal.compute.pitch.StepLevels;
import io.sonant.internal.compute.pitch.StepTrack;
import io.sonant.internal.compute.pitch.TrackBatch;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.List;
import jcuda.driver.CUdeviceptr;

/** A {@link TrackBatch} on the device. A job is one item. Only F0 and the chance of a voice come down. */
public record CudaTrack(Network salience, Network judge) implements Operation<CudaTrack.Job> {
    // As in kernels/track.cuh.
    private static final int BATCH_WORDS = 9;
    private static final int LEVEL_ROWS = 9;
    private static final int WORK_ROWS = 57;

    /** Further than any window reaches, and near enough that distances fit an int. */
    private static final int FAR_SAMPLES = 1 << 20;

    /** A batch with its salience's, and its result to fill. */
    record Job(TrackBatch batch, SalienceBatch rows, StepTrack track) {
        Band band() {
            return batch.levels().band;
        }

        int columns() {
            return Network.columns(band().steps());
        }
    }

    /** Computes a batch, and sleeps meanwhile. */
    public static StepTrack compute(StreamThreads streams, TrackBatch batch) {
        int steps = batch.levels().band.steps();
        // One read out of bounds would cost all callers the context.
        if (steps > TrackBatch.MOST_STEPS) {
            throw new IllegalArgumentException("a batch has " + steps + " steps, which is too many to track at once");
        }
        Job job = new Job(
                batch, batch.levels().salience(batch.salience()), new StepTrack(new float[steps], new float[steps]));
        return streams.compute(new CudaTrack(batch.salience(), batch.judge()), job)
                .track();
    }

    @Override
    public Stage stage() {
        return Stage.TRACK;
    }

    @Override
    public int items(Job job) {
        return 1;
    }

    @Override
    public long bytes(Slice<Job> slice) {
        Job job = slice.job();
        long rows = LEVEL_ROWS + WORK_ROWS + TrackBatch.JUDGE_INPUTS.size() + judge.outputs();
        return Float.BYTES
                * (job.band().samples().length + CudaSalience.words(job.rows()) + rows * job.columns())
                * slice.items();
    }

    @Override
    public void launch(DeviceStream stream, List<Slice<Job>> slices) {
        List<Job> jobs = slices.stream().map(Slice::job).toList();
        int[] starts = new int[jobs.size() + 1];
        long length = 0;
        for (int i = 0; i < jobs.size(); i++) {
            starts[i + 1] = starts[i] + jobs.get(i).columns();
            length += jobs.get(i).band().samples().length;
        }
        int columns = starts[jobs.size()];
        CUdeviceptr sound = stream.upload(length, bytes -> {
            FloatBuffer samples = bytes.asFloatBuffer();
            jobs.forEach(job -> samples.put(job.band().samples()));
        });
        CUdeviceptr batches = stream.upload((long) BATCH_WORDS * jobs.size(), bytes -> putBatches(jobs, starts, bytes));
        CUdeviceptr groups = stream.upload(columns / Network.COLUMN_STEP, bytes -> putGroups(starts, bytes));
        CUdeviceptr levels =
                stream.upload((long) LEVEL_ROWS * columns, bytes -> putLevels(jobs, starts, bytes.asFloatBuffer()));
        int channels = TrackBatch.JUDGE_INPUTS.size();
        CUdeviceptr work = stream.allocate((long) WORK_ROWS * columns);
        CUdeviceptr inputs = stream.allocate((long) channels * columns);
        CUdeviceptr output = stream.allocate(2L * columns);

        CudaSalience found =
                new CudaSalience(stream, jobs.stream().map(Job::rows).toList(), sound);
        stream.run(Kernel.COURSE_SEARCH, jobs.size(), batches, jobs.size(), found.peaks, levels, columns, work);
        for (boolean near : new boolean[] {false, true}) {
            stream.run(
                    Kernel.EVIDENCE_MEASURE,
                    Kernel.blocksFor((long) columns * Kernel.WARP),
                    sound,
                    batches,
                    groups,
                    found.floors,
                    levels,
                    columns,
                    near,
                    work,
                    inputs);
        }
        CUdeviceptr judged = DeviceNetwork.queueSequences(
                stream, judge, new DeviceNetwork.Input(inputs, 1, channels, columns, 0, 0), starts);
        stream.run(Kernel.VERDICT_DECIDE, jobs.size(), batches, jobs.size(), work, judged, columns, output);

        FloatBuffer results = stream.download(output, 2L * columns).asFloatBuffer();
        for (int i = 0; i < jobs.size(); i++) {
            results.get(starts[i], jobs.get(i).track().hz())
                    .get(columns + starts[i], jobs.get(i).track().chances());
        }
    }

    private void putBatches(List<Job> jobs, int[] starts, ByteBuffer target) {
        int row = salience.rowReach();
        int shift = 0;
        for (int i = 0; i < jobs.size(); i++) {
            Job job = jobs.get(i);
            Band.Place place = job.band().place();
            long first = (long) place.first() * Band.HOP;
            target.putInt(starts[i])
                    .putInt(place.steps())
                    .putInt(row)
                    .putInt(job.rows().frames());
            target.putInt(shift + job.band().center(0));
            target.putInt((int) -Math.min(FAR_SAMPLES, first))
                    .putInt((int) Math.min(FAR_SAMPLES, place.recordingLength() - first));
            target.putFloat(job.batch().lowestColumn()).putFloat(job.batch().highestColumn());
            row += job.rows().rows();
            shift += job.band().samples().length;
        }
    }

    private static void putGroups(int[] starts, ByteBuffer target) {
        for (int i = 0; i + 1 < starts.length; i++) {
            for (int column = starts[i]; column < starts[i + 1]; column += Network.COLUMN_STEP) {
                target.putInt(i);
            }
        }
    }

    private static void putLevels(List<Job> jobs, int[] starts, FloatBuffer target) {
        for (int i = 0; i < jobs.size(); i++) {
            StepLevels own = jobs.get(i).batch().levels();
            float[][] rows = {
                own.voice, own.own, own.smooth, own.before, own.after, own.background, own.hiss, own.murmur, own.sounds
            };
            for (int row = 0; row < LEVEL_ROWS; row++) {
                target.put(row * starts[jobs.size()] + starts[i], rows[row]);
            }
        }
    }
}
