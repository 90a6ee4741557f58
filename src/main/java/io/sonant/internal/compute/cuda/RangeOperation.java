package io.sonant.internal.compute.cuda;

import static io.sonant.internal.simd.Tiles.LANES;

import io.sonant.internal.compute.RangeBatch;
import io.sonant.internal.compute.cuda.GaussianOperation.Transformer;
import io.sonant.internal.simd.Tiles;
import java.nio.FloatBuffer;
import java.util.List;
import jcuda.driver.CUdeviceptr;

/**
 * A {@link RangeBatch} on the device. An item is a tile of 16 spans. The windows' spectra exist a chunk at a time, and
 * only the ranges come down.
 */
record RangeOperation(int fftSize) implements Operation<RangeOperation.Job> {
    /** The spans, and [tiles] of largest and smallest power to fill. */
    record Job(Windows windows, int[] spanStarts, float[][] max, float[][] min) {
        /** A span's first window. The spans that pad the last tile are empty. */
        int start(int span) {
            return spanStarts[Math.min(span, spanStarts.length - 1)];
        }
    }

    Job jobFor(RangeBatch batch) {
        int[] starts = batch.spanStarts();
        for (int span = 0; span < batch.spans(); span++) {
            if (starts[span] < 0
                    || starts[span] >= starts[span + 1]
                    || starts[span + 1] > batch.windows().windows()) {
                throw new IllegalArgumentException("span " + span + " of a batch is empty or has no such windows");
            }
        }
        int tiles = (batch.spans() + LANES - 1) / LANES;
        return new Job(
                GaussianOperation.windowsOf(batch.windows()),
                starts,
                new float[tiles][Tiles.at(bins())],
                new float[tiles][Tiles.at(bins())]);
    }

    @Override
    public int items(Job job) {
        return job.max().length;
    }

    @Override
    public long bytes(Slice<Job> slice) {
        Slice<Windows> windows = windowsOf(slice);
        return windows.job().bytes(windows.from(), windows.to()) + 2L * Float.BYTES * LANES * bins() * slice.items();
    }

    @Override
    public void launch(DeviceStream stream, List<Slice<Job>> slices) {
        Windows.OnDevice windows = Windows.upload(
                stream, slices.stream().map(RangeOperation::windowsOf).toList());
        int[] starts = joinedStarts(slices);
        CUdeviceptr spanStarts =
                stream.upload(starts.length, bytes -> bytes.asIntBuffer().put(starts));
        Transformer transformer = new Transformer(stream, windows, fftSize, RangeBatch.EDGE);
        CUdeviceptr spectra = transformer.fft.newSpectra();
        int bins = bins();
        long values = 2L * bins * (starts.length - 1);
        CUdeviceptr ranges = stream.allocateZeros(values);

        int firstSpan = 0;
        for (int first = 0; first < windows.count(); first += transformer.fft.rows()) {
            int rows = Math.min(transformer.fft.rows(), windows.count() - first);
            while (starts[firstSpan + 1] <= first) {
                firstSpan++;
            }
            int spans = 1;
            while (starts[firstSpan + spans] < first + rows) {
                spans++;
            }
            transformer.transform(first, rows, false, spectra);
            int blocks = spans * ((bins + Kernel.WARP - 1) / Kernel.WARP);
            CUdeviceptr gains = transformer.gains;
            stream.run(
                    Kernel.GAUSSIAN_RANGES,
                    blocks,
                    spectra,
                    gains,
                    first,
                    rows,
                    bins,
                    spanStarts,
                    firstSpan,
                    spans,
                    ranges);
        }

        FloatBuffer results = stream.download(ranges, values).asFloatBuffer();
        for (Slice<Job> slice : slices) {
            for (int tile = slice.from(); tile < slice.to(); tile++) {
                results.get(slice.job().max()[tile], Tiles.ORIGIN, bins * LANES);
                results.get(slice.job().min()[tile], Tiles.ORIGIN, bins * LANES);
            }
        }
    }

    private static Slice<Windows> windowsOf(Slice<Job> slice) {
        Job job = slice.job();
        return new Slice<>(job.windows(), job.start(slice.from() * LANES), job.start(slice.to() * LANES));
    }

    private static int[] joinedStarts(List<Slice<Job>> slices) {
        int[] starts = new int[Operation.totalItems(slices) * LANES + 1];
        int joined = 0;
        for (Slice<Job> slice : slices) {
            for (int span = slice.from() * LANES; span < slice.to() * LANES; span++, joined++) {
                starts[joined + 1] = starts[joined]
                        + slice.job().start(span + 1)
                        - slice.job().start(span);
            }
        }
        return starts;
    }

    private int bins() {
        return fftSize / 2 + 1;
    }
}
