package io.sonant.internal.compute.cuda.frames;

import io.sonant.internal.compute.EnvelopeRequest;
import io.sonant.internal.compute.FrameArray;
import io.sonant.internal.compute.FrameBatch;
import io.sonant.internal.compute.FrameResult;
import io.sonant.internal.compute.MultiFrameRequest;
import io.sonant.internal.compute.TandemRequest;
import io.sonant.internal.compute.cuda.device.DeviceStream;
import io.sonant.internal.compute.cuda.device.SharedFft;
import io.sonant.internal.compute.cuda.launch.Operation;
import io.sonant.internal.compute.cuda.launch.StreamThreads;
import io.sonant.internal.dsp.batch.LogCoding;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import jcuda.driver.CUdeviceptr;
import org.jspecify.annotations.Nullable;

/**
 * A {@link FrameBatch} on the device. An item is a frame. The sound goes up once, the steps hand their arrays on in
 * device memory, and the wanted arrays come down in one copy.
 */
public final class CudaFrames implements Operation<CudaFrames.Job> {
    /** A job holds its sound in memory, so frames that lie far apart make several. */
    private static final int MOST_JOB_SAMPLES = 1 << 22;

    private final List<FrameStep<?>> steps;
    private final Map<FrameArray, Integer> columns = new EnumMap<>(FrameArray.class);
    private final Set<FrameArray> downloads = EnumSet.noneOf(FrameArray.class);

    /** A plan for each step, and {@code rows} rows of the batch from {@code firstRow}, with their sound. */
    record Job(
            List<FrameStep.Plan> plans, int firstRow, int rows, SoundRange range, float[] sound, FrameResult result) {
        SoundRange soundOf(Slice<Job> slice) {
            return sound(plans, firstRow + slice.from(), firstRow + slice.to());
        }

        static SoundRange sound(List<FrameStep.Plan> plans, int from, int to) {
            SoundRange range = SoundRange.NONE;
            for (FrameStep.Plan plan : plans) {
                range = range.join(plan.sound(from, to));
            }
            return range;
        }
    }

    private CudaFrames(FrameBatch batch) {
        steps = stepsFor(batch);
        steps.forEach(step -> columns.putAll(step.columns()));
        downloads.addAll(batch.wanted());
        downloads.retainAll(columns.keySet());
        if (batch.envelope() instanceof EnvelopeRequest.Given) {
            downloads.remove(FrameArray.ENVELOPE);
        }
    }

    /** Whether a batch has transforms that shared memory cannot hold. */
    public static boolean needsCufft(FrameBatch batch) {
        boolean spectra = batch.range() != null
                || (batch.envelope() != null && !(batch.envelope() instanceof EnvelopeRequest.Given));
        return spectra && !SharedFft.fits(batch.recording().fftSize());
    }

    /** Computes a batch, and sleeps meanwhile. */
    public static FrameResult compute(StreamThreads streams, FrameBatch batch) {
        CudaFrames operation = new CudaFrames(batch);
        int rows = batch.frames().length;
        FrameResult result = new FrameResult();
        if (batch.envelope() instanceof EnvelopeRequest.Given given) {
            result.put(FrameArray.ENVELOPE, given.power());
        }
        for (FrameArray array : operation.downloads) {
            result.put(array, new float[Math.multiplyExact(rows, operation.columns(array))]);
        }
        List<FrameStep.Plan> plans = new ArrayList<>();
        operation.steps.forEach(step -> plans.add(step.plan(batch)));
        for (int first = 0, count; first < rows && !plans.isEmpty(); first += count) {
            count = rows - first;
            while (count > 1 && Job.sound(plans, first, first + count).length() > MOST_JOB_SAMPLES) {
                count /= 2;
            }
            SoundRange range = Job.sound(plans, first, first + count);
            float[] sound = batch.recording().signal().read(range.start(), (int) range.length());
            streams.compute(operation, new Job(plans, first, count, range, sound, result));
        }
        return result;
    }

    /** In the order of their work. The range comes first, because another method's envelope replaces its own. */
    private static List<FrameStep<?>> stepsFor(FrameBatch batch) {
        int fftSize = batch.recording().fftSize();
        List<FrameStep<?>> steps = new ArrayList<>();
        MultiFrameRequest range = batch.range();
        if (range != null) {
            steps.add(new CudaMultiFrame(fftSize, range.windowsPerSpan(), true));
        }
        EnvelopeRequest envelope = batch.envelope();
        if (envelope != null && !envelope.equals(range) && !(envelope instanceof EnvelopeRequest.Given)) {
            steps.add(envelopeStep(envelope, fftSize));
        }
        LogCoding mcep = batch.mcep();
        if (mcep != null) {
            if (batch.envelope() instanceof EnvelopeRequest.Given) {
                steps.add(new CudaGivenEnvelope(mcep.bins()));
            }
            steps.add(new CudaMelCepstrum(mcep));
        }
        if (batch.aperiodicity() != null) {
            Set<FrameArray> wanted = batch.wanted();
            steps.add(new CudaAperiodicity(
                    batch.recording().rate(),
                    fftSize,
                    wanted.contains(FrameArray.APERIODICITY),
                    wanted.contains(FrameArray.BAP)));
        }
        return steps;
    }

    private static FrameStep<?> envelopeStep(EnvelopeRequest envelope, int fftSize) {
        if (envelope instanceof TandemRequest request) {
            return new CudaTandem(fftSize, request);
        }
        if (envelope instanceof MultiFrameRequest request) {
            return new CudaMultiFrame(fftSize, request.windowsPerSpan(), false);
        }
        throw new IllegalStateException(
                "CudaFrames has no step for " + envelope.getClass().getSimpleName());
    }

    @Override
    public int items(Job job) {
        return job.rows();
    }

    @Override
    public long bytes(Slice<Job> slice) {
        Job job = slice.job();
        long bytes = Float.BYTES * (job.soundOf(slice).length() + words(columns.keySet(), slice.items()));
        for (FrameStep.Plan plan : job.plans()) {
            bytes += plan.bytes(job.firstRow() + slice.from(), job.firstRow() + slice.to());
        }
        return bytes;
    }

    @Override
    public void launch(DeviceStream stream, List<Slice<Job>> slices) {
        int rows = Operation.totalItems(slices);
        CUdeviceptr output = stream.allocate(words(downloads, rows));
        Map<FrameArray, CUdeviceptr> arrays = new EnumMap<>(FrameArray.class);
        long used = 0;
        for (FrameArray array : columns.keySet()) {
            long words = (long) rows * columns(array);
            arrays.put(array, downloads.contains(array) ? DeviceStream.at(output, used) : stream.allocate(words));
            used += downloads.contains(array) ? words : 0;
        }
        FrameLaunch launch = new FrameLaunch(stream, rows, uploadSound(stream, slices), arrays);
        for (int step = 0; step < steps.size(); step++) {
            queue(steps.get(step), step, launch, slices);
        }

        FloatBuffer results = stream.download(output, used).asFloatBuffer();
        for (FrameArray array : downloads) {
            for (Slice<Job> slice : slices) {
                int first = slice.job().firstRow() + slice.from();
                results.get(slice.job().result().get(array), first * columns(array), slice.items() * columns(array));
            }
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CudaFrames that && steps.equals(that.steps) && downloads.equals(that.downloads);
    }

    @Override
    public int hashCode() {
        return Objects.hash(steps, downloads);
    }

    private static CUdeviceptr uploadSound(DeviceStream stream, List<Slice<Job>> slices) {
        long length = 0;
        for (Slice<Job> slice : slices) {
            length += slice.job().soundOf(slice).length();
        }
        // Some steps read no sound, and a device allocates no empty memory.
        return stream.upload(Math.max(1, length), bytes -> {
            FloatBuffer samples = bytes.asFloatBuffer();
            for (Slice<Job> slice : slices) {
                Job job = slice.job();
                SoundRange range = job.soundOf(slice);
                if (range.length() > 0) {
                    samples.put(job.sound(), (int) (range.start() - job.range().start()), (int) range.length());
                }
            }
        });
    }

    private static <P extends FrameStep.Plan> void queue(
            FrameStep<P> step, int number, FrameLaunch launch, List<Slice<Job>> slices) {
        List<FrameStep.Part<P>> parts = new ArrayList<>();
        int row = 0;
        long sample = 0;
        for (Slice<Job> slice : slices) {
            Job job = slice.job();
            SoundRange range = job.soundOf(slice);
            @SuppressWarnings("unchecked") // An equal step made this plan.
            P plan = (P) job.plans().get(number);
            parts.add(new FrameStep.Part<>(
                    plan, job.firstRow() + slice.from(), job.firstRow() + slice.to(), row, sample - range.start()));
            row += slice.items();
            sample += range.length();
        }
        step.queue(launch, parts);
    }

    private int columns(FrameArray array) {
        return columns.getOrDefault(array, 0);
    }

    private long words(Set<FrameArray> arrays, int rows) {
        long words = 0;
        for (FrameArray array : arrays) {
            words += (long) rows * columns(array);
        }
        return words;
    }
}
