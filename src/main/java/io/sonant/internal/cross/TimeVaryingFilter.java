package io.sonant.internal.cross;

import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.FilterBatch;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.dsp.batch.RowBatch;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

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

    /** Hands the first {@code length} samples of the result to the sink in order, in blocks of [channels][samples]. */
    void apply(List<Signal> channels, long length, Consumer<float[][]> sink) {
        int frames = Math.toIntExact((long) Math.ceil((length - 1) / hop) + 1);
        Joiner joiner = new Joiner(channels.size(), length, sink);
        engine.workers()
                .inOrder(
                        (frames - 1) / blockFrames + 1,
                        block -> filter(channels, block, Math.min(blockFrames, frames - block * blockFrames)),
                        joiner);
        joiner.finish();
    }

    private Piece filter(List<Signal> channels, int block, int frames) {
        int firstFrame = block * blockFrames;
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

    /** Holds each piece back until the next shows how much of it is final, and adds the rest to that one. */
    private static final class Joiner implements Consumer<Piece> {
        private final long length;
        private final Consumer<float[][]> sink;
        private Piece held;

        Joiner(int channels, long length, Consumer<float[][]> sink) {
            this.length = length;
            this.sink = sink;
            held = new Piece(0, new float[channels][0]);
        }

        @Override
        public void accept(Piece next) {
            int finished = (int) (next.start - held.start);
            for (int channel = 0; channel < next.channels.length; channel++) {
                float[] earlier = held.channels[channel];
                for (int i = Math.max(0, finished); i < earlier.length; i++) {
                    next.channels[channel][i - finished] += earlier[i];
                }
            }
            emitUpTo(Math.min(length, next.start));
            held = next;
        }

        void finish() {
            emitUpTo(length);
        }

        private void emitUpTo(long end) {
            int from = (int) Math.max(0, -held.start);
            int to = (int) (end - held.start);
            if (to > from) {
                float[][] block = new float[held.channels.length][];
                for (int channel = 0; channel < block.length; channel++) {
                    block[channel] = Arrays.copyOfRange(held.channels[channel], from, to);
                }
                sink.accept(block);
            }
        }
    }
}
