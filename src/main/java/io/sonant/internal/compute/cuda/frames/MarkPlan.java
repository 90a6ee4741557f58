package io.sonant.internal.compute.cuda.frames;

import io.sonant.internal.compute.FrameBatch;
import io.sonant.internal.compute.MultiFrameRequest;
import io.sonant.internal.compute.Recording;
import java.nio.ByteBuffer;

/**
 * The marks that the frames of a batch need: the three nearest to each. Between frames that lie far apart, or at a high
 * F0, most marks are left out. Those that are kept are numbered from 0.
 */
final class MarkPlan implements FrameStep.Plan {
    static final int FRAME_WORDS = 5;
    static final int SPAN_WORDS = 4;

    private static final int MARKS_PER_FRAME = 3;

    final Recording recording;
    final F0Pieces pieces;

    private final int edges;
    private final double[] positions;
    private final int[] kept;
    private final int[] firstMarks;
    private final float[] offsets;
    private final double[] hz;
    private final int reach;

    /** {@code edges} is 3 with the range, and 1 without. */
    MarkPlan(FrameBatch batch, MultiFrameRequest request, int edges) {
        recording = batch.recording();
        this.edges = edges;
        int[] frames = batch.frames();
        double hop = recording.grid().hopSamples();
        positions = request.marks().around(frames[0] * hop, frames[frames.length - 1] * hop);
        kept = new int[positions.length];
        firstMarks = new int[frames.length];
        offsets = new float[frames.length];
        hz = new double[frames.length];
        int count = 0;
        for (int row = 0, before = 0; row < frames.length; row++) {
            double position = frames[row] * hop;
            while (positions[before + 1] <= position) {
                before++;
            }
            double place = before + (position - positions[before]) / (positions[before + 1] - positions[before]);
            int nearest = (int) Math.round(place);
            for (int next = Math.max(nearest - 1, count == 0 ? 0 : kept[count - 1] + 1); next <= nearest + 1; next++) {
                kept[count++] = next;
            }
            firstMarks[row] = count - MARKS_PER_FRAME;
            offsets[row] = (float) (place - nearest);
            hz[row] = recording.frameF0(frames[row]);
        }
        pieces = new F0Pieces(recording, spans(0, frames.length));
        reach = pieces.reach();
    }

    /** The first mark of the rows from {@code from}. */
    int firstMark(int from) {
        return firstMarks[from];
    }

    /** The mark after the last one of the rows before {@code to}. */
    int endMark(int to) {
        return firstMarks[to - 1] + MARKS_PER_FRAME;
    }

    /** Whether the span before a mark is the one after the last kept mark. */
    boolean follows(int mark) {
        return kept[mark] == kept[mark - 1] + 1;
    }

    SoundRange spanBefore(int mark) {
        return span(kept[mark] - 1);
    }

    SoundRange spanAfter(int mark) {
        return span(kept[mark]);
    }

    /** Where the windows of some rows are centred. */
    SoundRange spans(int from, int to) {
        return new SoundRange(
                spanBefore(firstMark(from)).start(), spanAfter(endMark(to) - 1).end());
    }

    /** Writes a row for the low-pass, where the launch numbers the marks {@code markShift} higher. */
    void putFrame(int row, int markShift, ByteBuffer target) {
        double deviation = MultiFrameRequest.DEVIATION * recording.fftSize() / recording.period(hz[row]);
        target.putInt(firstMarks[row] + markShift).putFloat(offsets[row]);
        target.putFloat((float) deviation).putInt((int) Math.ceil(MultiFrameRequest.DEVIATIONS * deviation));
        target.putFloat((float) (hz[row] * recording.fftSize() / recording.rate()));
    }

    @Override
    public SoundRange sound(int from, int to) {
        SoundRange centers = spans(from, to);
        return new SoundRange(centers.start() - reach, centers.end() + reach);
    }

    @Override
    public long bytes(int from, int to) {
        long markWords = (long) edges * recording.bins() + SPAN_WORDS;
        return Float.BYTES * (markWords * (endMark(to) - firstMark(from)) + (long) FRAME_WORDS * (to - from));
    }

    private SoundRange span(int index) {
        return new SoundRange((long) Math.ceil(positions[index]), (long) Math.ceil(positions[index + 1]));
    }
}
