package io.sonant.internal.pitch;

import io.sonant.data.FrameGrid;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.dsp.Signal;

/**
 * Tracks F0. The recording is {@linkplain Decimator decimated} to its first harmonics. Every 5 ms, a {@linkplain
 * Correlator normalised correlation} gives a few candidates, and {@link Voicing} weighs them against the level of the
 * voice nearby. A {@linkplain PathSearch path search} picks among them, the {@linkplain Refiner harmonics refine} the
 * choice, and the caller's frames are read off that track.
 *
 * <p>The work is done in overlapping chunks of 10 s. They share only the {@link BandLevels}, which is measured a little
 * ahead, so memory does not grow with length and the result does not depend on the number of threads.
 */
public final class PitchTracker {
    private static final int CHUNK_STEPS = 100 * BandLevels.BLOCK_STEPS;

    /** Paths that start this far apart have merged long before a chunk's own steps. */
    private static final int MARGIN_STEPS = 4 * BandLevels.BLOCK_STEPS;

    /** The chunks whose loudness must be known before an earlier one is tracked. */
    private static final int CHUNKS_AHEAD = (BandLevels.REACH_STEPS + MARGIN_STEPS) / CHUNK_STEPS + 1;

    /** Chunks are read, then tracked, in batches. Each band in hand takes about 300 kB. */
    private static final int LEAST_BATCH = 32;

    private final Search search;
    private final Engine engine;
    private final Decimator decimator;
    private final BandLevels loudness;
    private final int steps;
    private final double stepsPerFrame;
    private final PitchResult result;

    private PitchTracker(Signal signal, FrameGrid grid, Search search, Engine engine) {
        this.search = search;
        this.engine = engine;
        decimator = new Decimator(signal, search);
        steps = (int) (signal.length() * Search.STEPS_PER_SECOND / signal.rate()) + 1;
        loudness = new BandLevels(steps);
        stepsPerFrame = grid.hopSamples() * Search.STEPS_PER_SECOND / grid.rate();
        result = new PitchResult(new double[grid.frames()], new float[grid.frames()]);
    }

    /** F0 between {@code f0Min} and {@code f0Max} Hz, and the strength of voicing, at every frame of a grid. */
    public static PitchResult track(Signal signal, FrameGrid grid, double f0Min, double f0Max, Engine engine) {
        if (!(f0Min > 0 && f0Min < f0Max && Double.isFinite(f0Max))) {
            throw new IllegalArgumentException(
                    "the F0 range is " + f0Min + " to " + f0Max + " Hz; it must be positive and increasing");
        }
        PitchTracker tracker = new PitchTracker(signal, grid, Search.of(f0Min, f0Max, signal.rate()), engine);
        tracker.run(engine.workers());
        return tracker.result;
    }

    private void run(Workers workers) {
        int chunks = (steps + CHUNK_STEPS - 1) / CHUNK_STEPS;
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

    private int from(int chunk) {
        return Math.max(0, chunk * CHUNK_STEPS - MARGIN_STEPS);
    }

    private int to(int chunk) {
        return Math.min(steps, (chunk + 1) * CHUNK_STEPS + MARGIN_STEPS);
    }

    private Band readChunk(int chunk) {
        Band band = decimator.read(from(chunk) - search.reach(), to(chunk) - from(chunk) + 2 * search.reach());
        loudness.measure(band, chunk * CHUNK_STEPS, Math.min(steps, (chunk + 1) * CHUNK_STEPS));
        return band;
    }

    private void trackChunk(int chunk, Band band) {
        int first = from(chunk);
        Candidates candidates = Correlator.find(search, band, first, to(chunk) - first, engine.backend());
        float[] evidence = Voicing.evidence(search, band, candidates, loudness);
        Register.weigh(candidates, evidence);
        float[] periods = PathSearch.periods(candidates);
        if (first == 0) {
            holdToEdge(periods, 0, 1);
        }
        if (to(chunk) == steps) {
            holdToEdge(periods, periods.length - 1, -1);
        }
        double[] hz = Refiner.hz(search, band, first, periods);
        int end = (int) Math.min(result.hz().length, Math.ceil((chunk + 1) * CHUNK_STEPS / stepsPerFrame));
        for (int frame = (int) Math.ceil(chunk * CHUNK_STEPS / stepsPerFrame); frame < end; frame++) {
            write(frame, frame * stepsPerFrame - first, hz, evidence);
        }
    }

    /** Within a period of the recording's ends there is too little to correlate, so a voice that gets there is held. */
    private void holdToEdge(float[] periods, int edge, int inward) {
        for (int gap = 0; gap < Math.min(periods.length, search.reach()); gap++) {
            float period = periods[edge + inward * gap];
            if (period > 0) {
                for (int i = 0; i < gap && (gap - 1) * search.hop() < period; i++) {
                    periods[edge + inward * i] = period;
                }
                return;
            }
        }
    }

    /** F0 is linear between two voiced steps. At an edge of voicing, or a leap, the nearer step holds. */
    private void write(int frame, double position, double[] hz, float[] evidence) {
        int before = Math.min((int) position, hz.length - 1);
        int after = Math.min(before + 1, hz.length - 1);
        double fraction = position - before;
        double f0 = hz[fraction < 0.5 ? before : after];
        if (Math.abs(hz[after] - hz[before]) < 0.25 * f0) {
            f0 = hz[before] + fraction * (hz[after] - hz[before]);
        }
        float strength = (evidence[before] + (float) fraction * (evidence[after] - evidence[before])) / Voicing.BEST;
        if (f0 > 0) {
            result.hz()[frame] = Math.max(search.f0Min(), Math.min(search.f0Max(), f0));
            result.voicing()[frame] = 0.5f + 0.5f * Math.max(0, Math.min(1, strength));
        } else {
            result.voicing()[frame] = 0.49f * Math.max(0, Math.min(1, strength));
        }
    }
}
