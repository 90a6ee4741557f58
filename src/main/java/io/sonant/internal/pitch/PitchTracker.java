package io.sonant.internal.pitch;

import io.sonant.data.FrameGrid;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.dsp.Signal;

/** Tracks F0: candidates from a normalised correlation, then a path search, in independent chunks. */
public final class PitchTracker {
    private static final int CHUNK_STEPS = 2000;
    private static final int MARGIN_STEPS = 100;

    private PitchTracker() {}

    /** F0 between {@code f0Min} and {@code f0Max} Hz, and the strength of voicing, at every frame of a grid. */
    public static PitchResult track(Signal signal, FrameGrid grid, double f0Min, double f0Max, Workers workers) {
        if (!(f0Min > 0 && f0Min < f0Max && Double.isFinite(f0Max))) {
            throw new IllegalArgumentException(
                    "the F0 range is " + f0Min + " to " + f0Max + " Hz; it must be positive and increasing");
        }
        Search search = Search.of(f0Min, f0Max, signal.rate());
        Decimator decimator = new Decimator(signal, search);
        PitchResult result = new PitchResult(new double[grid.frames()], new float[grid.frames()]);
        int steps = (int) (signal.length() * Search.STEPS_PER_SECOND / signal.rate()) + 2;
        workers.forEach((steps + CHUNK_STEPS - 1) / CHUNK_STEPS, chunk -> {
            int first = Math.max(-1, chunk * CHUNK_STEPS - MARGIN_STEPS);
            int count = Math.min(steps + 1, (chunk + 1) * CHUNK_STEPS + MARGIN_STEPS) - first;
            Band band = decimator.read(first - search.reach(), count + 2 * search.reach());
            Candidates candidates = new Correlator(search).find(band, search.reach(), count);
            float peak = 1e-12f;
            for (float power : band.power) {
                peak = Math.max(peak, power);
            }
            float[] evidence = new float[count];
            for (int i = 0; i < count; i++) {
                double level = 10 * Math.log10(band.power[search.reach() + i] / peak + 1e-12);
                evidence[i] = candidates.strengths[i * Candidates.MOST] - 0.55f + (float) Math.min(0, level + 25) / 30;
            }
            float[] periods = PathSearch.periods(candidates, evidence);
            double stepsPerFrame = grid.hopSeconds() * Search.STEPS_PER_SECOND;
            int end = (int) Math.min(grid.frames(), Math.ceil((chunk + 1) * CHUNK_STEPS / stepsPerFrame));
            for (int frame = (int) Math.ceil(chunk * CHUNK_STEPS / stepsPerFrame); frame < end; frame++) {
                int i = (int) Math.round(frame * stepsPerFrame) - first;
                if (periods[i] > 0) {
                    result.hz()[frame] = Math.max(f0Min, Math.min(f0Max, search.rate() / periods[i]));
                    result.voicing()[frame] = Math.max(0.5f, Math.min(1, 0.55f + evidence[i]));
                }
            }
        });
        return result;
    }
}
