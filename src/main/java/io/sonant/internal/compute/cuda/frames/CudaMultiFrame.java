package io.sonant.internal.compute.cuda.frames;

import io.sonant.internal.compute.FrameArray;
import io.sonant.internal.compute.FrameBatch;
import io.sonant.internal.compute.MultiFrameRequest;
import io.sonant.internal.compute.cuda.device.DeviceStream;
import io.sonant.internal.compute.cuda.device.Grid;
import io.sonant.internal.compute.cuda.device.Kernel;
import io.sonant.internal.compute.cuda.device.SharedFft;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import jcuda.driver.CUdeviceptr;

/**
 * A {@link MultiFrameRequest} on the device. One kernel takes the sound to the valley-free range at each mark, and
 * another low-passes the marks to the frames.
 */
record CudaMultiFrame(int fftSize, int windowsPerSpan, boolean withRange) implements FrameStep<MarkPlan> {
    /** Enough that few marks are read by two blocks. */
    private static final int FRAMES_PER_BLOCK = 8;

    /** A block computes one span more than it has marks, so a run is as long as leaves the device full, up to this. */
    private static final int LONGEST_RUN = 32;

    private static final int SHORTEST_RUN = 4;
    private static final int SHAPE_WORDS = 2;

    /** The usual sizes have kernels of their own, which pad their buffers by an eighth. */
    private static final Map<Integer, Kernel> FIXED = Map.of(
            1024, Kernel.MULTIFRAME_MARKS_1024, 2048, Kernel.MULTIFRAME_MARKS_2048, 4096, Kernel.MULTIFRAME_MARKS_4096);

    /** Half a period of a part. With the span before it in the list it makes a mark of the launch, unless that is -1. */
    record HalfPeriod(Part<MarkPlan> part, SoundRange samples, int mark) {}

    @Override
    public Map<FrameArray, Integer> columns() {
        return withRange
                ? Map.of(FrameArray.ENVELOPE, bins(), FrameArray.ENVELOPE_MIN, bins(), FrameArray.ENVELOPE_MAX, bins())
                : Map.of(FrameArray.ENVELOPE, bins());
    }

    @Override
    public MarkPlan plan(FrameBatch batch) {
        MultiFrameRequest request = (MultiFrameRequest) (withRange ? batch.range() : batch.envelope());
        return new MarkPlan(batch, Objects.requireNonNull(request), edges());
    }

    @Override
    public void queue(FrameLaunch launch, List<Part<MarkPlan>> parts) {
        int markRows = 0;
        for (Part<MarkPlan> part : parts) {
            markRows += part.plan().endMark(part.to()) - part.plan().firstMark(part.from());
        }
        CUdeviceptr marks = launch.stream().allocate((long) edges() * markRows * bins());
        if (SharedFft.fits(fftSize)) {
            int run = Math.max(
                    SHORTEST_RUN,
                    Math.min(LONGEST_RUN, 4 * markRows / launch.stream().mostBlocks()));
            queueMarks(launch, parts, spans(parts, run), markRows, marks);
        } else {
            new LargeMarks(launch, this, spans(parts, Integer.MAX_VALUE)).queue(markRows, marks);
        }
        queueLowPass(launch, parts, markRows, marks);
    }

    int bins() {
        return fftSize / 2 + 1;
    }

    int edges() {
        return withRange ? 3 : 1;
    }

    /** Runs of consecutive spans, each of which starts with one that makes no mark. */
    private static List<HalfPeriod> spans(List<Part<MarkPlan>> parts, int longestRun) {
        List<HalfPeriod> spans = new ArrayList<>();
        int markRow = 0;
        for (Part<MarkPlan> part : parts) {
            MarkPlan plan = part.plan();
            int inRun = longestRun;
            for (int mark = plan.firstMark(part.from()); mark < plan.endMark(part.to()); mark++, inRun++) {
                if (inRun == longestRun || !plan.follows(mark)) {
                    spans.add(new HalfPeriod(part, plan.spanBefore(mark), -1));
                    inRun = 0;
                }
                spans.add(new HalfPeriod(part, plan.spanAfter(mark), markRow++));
            }
        }
        return spans;
    }

    private void queueMarks(
            FrameLaunch launch, List<Part<MarkPlan>> parts, List<HalfPeriod> spans, int markRows, CUdeviceptr marks) {
        DeviceStream stream = launch.stream();
        int runs = spans.size() - markRows;
        int pieces = 0;
        for (Part<MarkPlan> part : parts) {
            pieces += endPiece(part) - firstPiece(part);
        }
        // The shapes' memory later holds a bit for each bin, which takes less.
        Grid grid = SharedFft.grid(fftSize, runs)
                .plusShared(SHAPE_WORDS * (fftSize / 6 + 2) + (FIXED.containsKey(fftSize) ? fftSize / 8 : 0));
        stream.run(
                FIXED.getOrDefault(fftSize, Kernel.MULTIFRAME_MARKS),
                grid,
                launch.sound(),
                stream.upload(runs + 1, bytes -> putRuns(spans, bytes)),
                runs,
                stream.upload((long) MarkPlan.SPAN_WORDS * spans.size(), bytes -> putSpans(parts, spans, bytes)),
                stream.upload((long) F0Pieces.WORDS * pieces, bytes -> putPieces(parts, bytes)),
                fftSize,
                windowsPerSpan,
                MultiFrameRequest.EDGE,
                MultiFrameRequest.FLOOR,
                edges(),
                markRows,
                marks);
    }

    private void queueLowPass(FrameLaunch launch, List<Part<MarkPlan>> parts, int markRows, CUdeviceptr marks) {
        DeviceStream stream = launch.stream();
        int rows = launch.rows();
        CUdeviceptr frames = stream.upload((long) MarkPlan.FRAME_WORDS * rows, bytes -> putFrames(parts, bytes));
        boolean onChip = 2 * bins() <= Grid.MOST_SHARED_WORDS;
        boolean keepsMarks = !withRange && 5 * bins() <= Grid.MOST_SHARED_WORDS;
        CUdeviceptr scratch = onChip ? marks : stream.allocate(2L * bins() * Math.min(rows, stream.mostBlocks()));
        stream.run(
                Kernel.MULTIFRAME_ENVELOPES,
                keepsMarks
                        ? Grid.of((rows - 1) / FRAMES_PER_BLOCK + 1).plusShared(5 * bins())
                        : Grid.of(rows).plusShared(onChip ? 2 * bins() : 0),
                frames,
                rows,
                marks,
                markRows,
                bins(),
                edges(),
                onChip,
                keepsMarks,
                scratch,
                launch.array(FrameArray.ENVELOPE),
                launch.array(withRange ? FrameArray.ENVELOPE_MIN : FrameArray.ENVELOPE),
                launch.array(withRange ? FrameArray.ENVELOPE_MAX : FrameArray.ENVELOPE));
    }

    private static void putRuns(List<HalfPeriod> spans, ByteBuffer target) {
        for (int i = 0; i < spans.size(); i++) {
            if (spans.get(i).mark() < 0) {
                target.putInt(i);
            }
        }
        target.putInt(spans.size());
    }

    private static void putSpans(List<Part<MarkPlan>> parts, List<HalfPeriod> spans, ByteBuffer target) {
        int next = 0;
        int pieces = 0;
        for (Part<MarkPlan> part : parts) {
            int pieceShift = pieces - firstPiece(part);
            for (; next < spans.size() && spans.get(next).part().firstRow() == part.firstRow(); next++) {
                SoundRange samples = spans.get(next).samples();
                target.putInt(part.soundIndex(samples.start())).putInt((int) samples.length());
                target.putInt(part.plan().pieces.holding(samples.start()) + pieceShift)
                        .putInt(spans.get(next).mark());
            }
            pieces = endPiece(part) + pieceShift;
        }
    }

    private static void putPieces(List<Part<MarkPlan>> parts, ByteBuffer target) {
        for (Part<MarkPlan> part : parts) {
            for (int piece = firstPiece(part), end = endPiece(part); piece < end; piece++) {
                part.plan().pieces.put(piece, part, target);
            }
        }
    }

    private static void putFrames(List<Part<MarkPlan>> parts, ByteBuffer target) {
        int markRow = 0;
        for (Part<MarkPlan> part : parts) {
            int markShift = markRow - part.plan().firstMark(part.from());
            for (int row = part.from(); row < part.to(); row++) {
                part.plan().putFrame(row, markShift, target);
            }
            markRow = part.plan().endMark(part.to()) + markShift;
        }
    }

    private static int firstPiece(Part<MarkPlan> part) {
        return part.plan()
                .pieces
                .holding(part.plan().spans(part.from(), part.to()).start());
    }

    private static int endPiece(Part<MarkPlan> part) {
        return part.plan()
                        .pieces
                        .holding(part.plan().spans(part.from(), part.to()).end() - 1)
                + 1;
    }
}
