package io.sonant.internal.pitch;

import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.compute.pitch.Band;
import io.sonant.internal.compute.pitch.BandLevels;
import io.sonant.internal.compute.pitch.Decimator;
import io.sonant.internal.compute.pitch.StepLevels;
import io.sonant.internal.compute.pitch.StepTrack;
import io.sonant.internal.compute.pitch.TrackBatch;
import io.sonant.internal.dsp.Signal;

/**
 * One pass of the tracker over a recording, in overlapping chunks of up to 10 s. The chunks share only the {@link
 * BandLevels}, which is measured a little ahead, so few are in memory and the result does not depend on the threads.
 */
final class Sweep {
    private static final int CHUNK_BLOCKS = 100;

    /** Paths that start this far apart have merged before a chunk's own steps, and the judge sees no farther. */
    private static final int MARGIN_STEPS = 4 * BandLevels.BLOCK_STEPS;

    /** The chunks whose loudness must be known before an earlier one is tracked. Each is over half the longest. */
    private static final int CHUNKS_AHEAD =
            (BandLevels.REACH_STEPS + MARGIN_STEPS) / (CHUNK_BLOCKS * BandLevels.BLOCK_STEPS / 2) + 1;

    /** Chunks are read, then tracked, in batches. Each band in hand takes about 300 kB. */
    private static final int LEAST_BATCH = 32;

    private final PitchRange range;
    private final PitchModel model;
    private final Backend backend;
    private final Signal signal;
    private final BandLevels loudness;
    private final StepTrack track;
    private final int steps;
    private final int blocks;
    private final int chunks;

    private Sweep(Signal signal, PitchRange range, PitchModel model, Backend backend) {
        this.range = range;
        this.model = model;
        this.backend = backend;
        this.signal = signal;
        steps = Band.steps(signal);
        blocks = (steps + BandLevels.BLOCK_STEPS - 1) / BandLevels.BLOCK_STEPS;
        chunks = (blocks + CHUNK_BLOCKS - 1) / CHUNK_BLOCKS;
        loudness = new BandLevels(steps);
        track = new StepTrack(new float[steps], new float[steps]);
    }

    /** The pitch of every step. It prefers the range, but may lie outside it. */
    static StepTrack run(Signal signal, PitchRange range, PitchModel model, Engine engine) {
        Sweep sweep = new Sweep(signal, range, model, engine.backend());
        sweep.run(engine.workers());
        return sweep.track;
    }

    private void run(Workers workers) {
        int batch = Math.max(LEAST_BATCH, workers.threads());
        Band[] bands = new Band[Math.min(chunks, batch + CHUNKS_AHEAD)];
        for (int done = 0; done < chunks; done += batch) {
            int first = done;
            int unread = done == 0 ? 0 : Math.min(chunks, done + CHUNKS_AHEAD);
            int toRead = Math.min(chunks, done + batch + CHUNKS_AHEAD) - unread;
            workers.forEach(toRead, i -> bands[(unread + i) % bands.length] = readChunk(unread + i));
            workers.forEach(
                    Math.min(batch, chunks - done), i -> trackChunk(first + i, bands[(first + i) % bands.length]));
        }
    }

    /** The chunks are equally long, so that the last too has enough sound to tell the noise from the voice. */
    private int start(int chunk) {
        return Math.min(steps, (int) ((long) chunk * blocks / chunks) * BandLevels.BLOCK_STEPS);
    }

    private Band readChunk(int chunk) {
        int from = Math.max(0, start(chunk) - MARGIN_STEPS);
        Band band = backend.band(Decimator.of(signal.rate())
                .read(signal, from, Math.min(steps, start(chunk + 1) + MARGIN_STEPS) - from));
        loudness.measure(band, start(chunk), start(chunk + 1));
        return band;
    }

    private void trackChunk(int chunk, Band band) {
        StepTrack found = backend.track(new TrackBatch(
                new StepLevels(band, loudness),
                model.salience(),
                model.judge(),
                range.lowest() / PitchRange.TOLERANCE,
                range.highest() * PitchRange.TOLERANCE));
        int start = start(chunk);
        int count = start(chunk + 1) - start;
        System.arraycopy(found.hz(), start - band.place().first(), track.hz(), start, count);
        System.arraycopy(found.chances(), start - band.place().first(), track.chances(), start, count);
    }
}
