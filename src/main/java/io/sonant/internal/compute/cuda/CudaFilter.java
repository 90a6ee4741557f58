package io.sonant.internal.compute.cuda;

import static io.sonant.internal.compute.cuda.device.DeviceStream.at;

import io.sonant.internal.compute.FilterBatch;
import io.sonant.internal.compute.cuda.device.DeviceStream;
import io.sonant.internal.compute.cuda.launch.Operation;
import io.sonant.internal.compute.cuda.launch.StreamThreads;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import jcuda.driver.CUdeviceptr;

/**
 * A {@link FilterBatch} on the device. An item is the output from one frame's start to the next one's. A slice computes
 * again the earlier frames that still ring in it, so every sample is one sum in one order, however a job is cut.
 *
 * @param segment the samples in a segment
 */
record CudaFilter(int channels, int taps, float hop, int segment, int fftSize) implements Operation<CudaFilter.Job> {
    /** A batch, and its [channels][outputLength] to fill. */
    record Job(FilterBatch batch, float[][] output) {}

    /** A slice with its earlier frames, at {@code place} on the time line that a launch's slices share. */
    private record Stretch(Slice<Job> slice, int firstFrame, int firstSample, int length, int place) {
        FilterBatch batch() {
            return slice.job().batch();
        }

        int frames() {
            return slice.to() - firstFrame;
        }
    }

    static float[][] compute(StreamThreads streams, FilterBatch batch) {
        CudaFilter operation = new CudaFilter(
                batch.samples().length, batch.taps(), (float) batch.hop(), batch.segmentLength(), batch.fftSize());
        return streams.compute(operation, operation.jobFor(batch)).output();
    }

    private Job jobFor(FilterBatch batch) {
        boolean fits = batch.hop() >= 1 && taps >= 16 && Integer.bitCount(taps) == 1;
        for (float[] channel : batch.samples()) {
            fits &= batch.frames() == 0
                    || (batch.start(0) >= 0 && batch.start(batch.frames() - 1) <= channel.length - segment);
        }
        if (!fits) {
            throw new IllegalArgumentException("the hop, taps and samples of a batch do not agree");
        }
        return new Job(batch, new float[channels][batch.outputLength()]);
    }

    @Override
    public int items(Job job) {
        return job.batch().frames();
    }

    @Override
    public long bytes(Slice<Job> slice) {
        Stretch stretch = stretch(slice, 0);
        return Float.BYTES * (2L * channels * stretch.length() + (bins() + 2L) * stretch.frames());
    }

    @Override
    public void launch(DeviceStream stream, List<Slice<Job>> slices) {
        List<Stretch> stretches = new ArrayList<>();
        int length = 0;
        int frames = 0;
        for (Slice<Job> slice : slices) {
            Stretch stretch = stretch(slice, length);
            stretches.add(stretch);
            length += stretch.length();
            frames += stretch.frames();
        }
        FilterPipeline pipeline = new FilterPipeline(stream, this, upload(stream, stretches, length, frames), frames);
        CUdeviceptr output = stream.allocateZeros((long) channels * length);
        for (int first = 0; first < frames; first += pipeline.chunkRows()) {
            int rows = Math.min(pipeline.chunkRows(), frames - first);
            pipeline.makeResponses(first, rows);
            for (int channel = 0; channel < channels; channel++) {
                pipeline.convolve(first, rows, channel, at(output, (long) channel * length));
            }
        }

        FloatBuffer results = stream.download(output, (long) channels * length).asFloatBuffer();
        for (Stretch stretch : stretches) {
            Slice<Job> slice = stretch.slice();
            int from = stretch.batch().start(slice.from());
            int to = slice.to() < items(slice.job())
                    ? stretch.batch().start(slice.to())
                    : stretch.firstSample() + stretch.length();
            int source = stretch.place() + from - stretch.firstSample();
            for (int channel = 0; channel < channels; channel++) {
                results.get(channel * length + source, slice.job().output()[channel], from, to - from);
            }
        }
    }

    int bins() {
        return taps / 2 + 1;
    }

    /** The samples that one frame's convolution covers. */
    int ringing() {
        return segment + taps - 1;
    }

    private Stretch stretch(Slice<Job> slice, int place) {
        FilterBatch batch = slice.job().batch();
        int firstFrame = Math.max(0, slice.from() - (int) (ringing() / batch.hop()) - 1);
        int firstSample = batch.start(firstFrame);
        return new Stretch(
                slice, firstFrame, firstSample, batch.start(slice.to() - 1) + ringing() - firstSample, place);
    }

    private FilterPipeline.Input upload(DeviceStream stream, List<Stretch> stretches, int length, int frames) {
        int[] starts = new int[frames];
        float[] offsets = new float[frames];
        int joined = 0;
        for (Stretch stretch : stretches) {
            for (int frame = stretch.firstFrame(); frame < stretch.slice().to(); frame++, joined++) {
                int start = stretch.batch().start(frame);
                starts[joined] = stretch.place() + start - stretch.firstSample();
                offsets[joined] = (float) (start - stretch.batch().center(frame));
            }
        }
        return new FilterPipeline.Input(
                stream.upload((long) channels * length, bytes -> putSamples(stretches, length, bytes.asFloatBuffer())),
                length,
                stream.upload((long) frames * bins(), bytes -> putLogPower(stretches, bytes.asFloatBuffer())),
                stream.upload(frames, bytes -> bytes.asIntBuffer().put(starts)),
                stream.upload(frames, bytes -> bytes.asFloatBuffer().put(offsets)));
    }

    /** The last taps - 1 places of a stretch are only for the output: no segment reads them. */
    private void putSamples(List<Stretch> stretches, int length, FloatBuffer target) {
        for (Stretch stretch : stretches) {
            for (int channel = 0; channel < channels; channel++) {
                float[] samples = stretch.batch().samples()[channel];
                target.put(
                        channel * length + stretch.place(),
                        samples,
                        stretch.firstSample(),
                        stretch.length() - taps + 1);
            }
        }
    }

    private void putLogPower(List<Stretch> stretches, FloatBuffer target) {
        for (Stretch stretch : stretches) {
            target.put(stretch.batch().logPower(), stretch.firstFrame() * bins(), stretch.frames() * bins());
        }
    }
}
