package io.sonant.internal.cross;

import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.FilterBatch;
import io.sonant.internal.dsp.OverlapAdd;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.dsp.batch.RowBatch;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * Filters sound of any length by a minimum-phase response that changes from frame to frame. Frame i is centred at
 * i * hop samples. This class cuts the sound into batches, which {@link FilterBatch} defines, and adds up their ends.
 */
final class TimeVaryingFilter {
    /** Fewer frames would spend too much of a batch on the modulation filters' margins. */
    private static final int LEAST_BLOCK_FRAMES = 256;

    private static final int MOST_BLOCK_SAMPLES = 1 << 19;

    private final Engine engine;
    private final FilterResponses responses;
    private final double hop;
    private final int blockFrames;

    /** A filter with a hop in samples, at least 1. */
    TimeVaryingFilter(Engine engine, FilterResponses responses, double hop) {
        this.engine = engine;
        this.responses = responses;
        this.hop = hop;
        int preferred = Math.max(LEAST_BLOCK_FRAMES, engine.backend().preferredBatchValues() / responses.taps());
        int frames = (int) Math.min(preferred, MOST_BLOCK_SAMPLES / Math.max(hop, responses.taps() / 8.0));
        blockFrames = RowBatch.wholeBatches(frames);
    }

    /** Hands the first {@code length} samples of the result to the sink in order, each block with its channel. */
    void apply(List<Signal> channels, long length, ObjIntConsumer<float[]> sink) {
        int frames = Math.toIntExact((long) Math.ceil((length - 1) / hop) + 1);
        OverlapAdd[] outputs = new OverlapAdd[channels.size()];
        Arrays.setAll(outputs, channel -> new OverlapAdd(length, block -> sink.accept(block, channel)));
        engine.workers().inOrder((frames - 1) / blockFrames + 1, block -> filter(channels, block, frames), piece -> {
            for (int channel = 0; channel < outputs.length; channel++) {
                outputs[channel].add(piece.start, piece.channels[channel]);
            }
        });
        Arrays.stream(outputs).forEach(OverlapAdd::finish);
    }

    private Piece filter(List<Signal> channels, int block, int allFrames) {
        int firstFrame = block * blockFrames;
        int frames = Math.min(blockFrames, allFrames - firstFrame);
        long start = (long) Math.floor((firstFrame - 1) * hop) - 1;
        float[][] samples = new float[channels.size()][];
        for (int channel = 0; channel < samples.length; channel++) {
            samples[channel] = channels.get(channel).read(start, (int) ((frames + 1) * hop) + 6);
        }
        float[] logPower = responses.logPower(firstFrame, frames);
        FilterBatch batch = new FilterBatch(samples, firstFrame * hop - start, hop, logPower, responses.taps());
        return new Piece(start, engine.backend().filter(batch));
    }

    /** A batch's output, and the position of its first sample. */
    @SuppressWarnings("ArrayRecordComponent") // Handed over, not shared.
    private record Piece(long start, float[][] channels) {}
}
