package io.sonant.internal.compute.cpu.pitch;

import static io.sonant.internal.compute.pitch.PitchAxis.COLUMNS_PER_OCTAVE;
import static io.sonant.internal.compute.pitch.SalienceBatch.LEAST_ODDS;
import static io.sonant.internal.compute.pitch.SalienceBatch.PEAKS;

import io.sonant.internal.compute.pitch.Band;
import io.sonant.internal.compute.pitch.PitchAxis;
import io.sonant.internal.compute.pitch.SalienceBatch;
import io.sonant.internal.compute.pitch.StepLevels;
import io.sonant.internal.compute.pitch.TrackBatch;
import io.sonant.internal.dsp.PathSearch;
import io.sonant.internal.dsp.batch.ArrayMath;

/**
 * The pitch that a voice would have at each step, if there is one: the best path through the salience's peaks. It is
 * generous with voicing and reaches a little beyond both ends of every run, because the {@link Verdict} can only take away.
 */
final class Course {
    private static final PathSearch SEARCH = new PathSearch(PEAKS, 0.3f, 1.5f);

    /** A candidate is worth following from these odds on. */
    private static final float WORTH = 0.015f;

    /** No one frame can speak against a candidate by more than this probability does. */
    private static final float DOUBT = 0.003f;

    /** The odds of a pitch outside the caller's range fall by this much. */
    private static final float OUTSIDE_COST = 2;

    // A voice stays near its pitch of the last and next seconds. A clear candidate has odds to spare for a leap.
    private static final int REGISTER_FRAMES = 125;
    private static final float FREE_OCTAVES = 0.45f;
    private static final float OCTAVE_COST = 2;

    private static final Stop NOWHERE = new Stop(0, Float.NEGATIVE_INFINITY, 0, 0);

    /** Two frames that differ by more columns than this are a leap, and are not interpolated. */
    private static final float LEAP_COLUMNS = 4.5f;

    /** The frames at each end whose windows reach beyond the sound. */
    private static final int END_FRAMES = 2;

    /** The pitch as a column of the {@link PitchAxis}. */
    final float[] columns;

    /** The period in samples of the band, or 0 where there is surely no voice. */
    final float[] periods;

    /** The log odds of the chosen peak, and of the best other one. */
    final float[] odds;

    final float[] rivals;

    /** How many octaves the pitch lies above that of the surrounding seconds. */
    final float[] heights;

    private final ArrayMath math = new ArrayMath();
    private final SalienceBatch.Peaks peaks;
    private final int frames;

    Course(SalienceBatch.Peaks peaks, TrackBatch batch) {
        StepLevels levels = batch.levels();
        int steps = levels.band.steps();
        this.peaks = peaks;
        frames = peaks.odds().length / PEAKS;
        columns = new float[steps];
        periods = new float[steps];
        odds = new float[steps];
        rivals = new float[steps];
        heights = new float[steps];
        float[] register = register();
        int[] path = SEARCH.best(peaks.columns(), scores(batch, register));
        Stop[] stops = new Stop[frames];
        for (int frame = 0; frame < frames; frame++) {
            stops[frame] = stop(frame, path, register[frame]);
        }
        holdEnds(stops);
        boolean[] examined = new boolean[steps];
        for (int i = 0; i < steps; i++) {
            Stop before = stops[i / Band.FRAME_STEPS];
            Stop after = stops[(i + Band.FRAME_STEPS - 1) / Band.FRAME_STEPS];
            examined[i] = before.odds > NOWHERE.odds && after.odds > NOWHERE.odds && levels.sounds[i] > 0;
            if (examined[i]) {
                float share = (float) (i % Band.FRAME_STEPS) / Band.FRAME_STEPS;
                if (Math.abs(after.column - before.column) > LEAP_COLUMNS) {
                    share = share < 0.5f || (share == 0.5f && before.odds > after.odds) ? 0 : 1;
                }
                columns[i] = before.column + share * (after.column - before.column);
                odds[i] = before.odds + share * (after.odds - before.odds);
                rivals[i] = before.rival + share * (after.rival - before.rival);
                heights[i] = before.height + share * (after.height - before.height);
            }
        }
        for (int i = 0; i < steps; i++) {
            periods[i] = columns[i] * (float) (-Math.log(2) / COLUMNS_PER_OCTAVE);
        }
        math.exp(periods, 0, steps);
        for (int i = 0; i < steps; i++) {
            periods[i] *= examined[i] ? (float) (SalienceBatch.RATE / PitchAxis.LOWEST_HZ) : 0;
        }
    }

    /** The outermost windows are half empty, and misjudge a low voice. One that reaches an end keeps its pitch there. */
    private static void holdEnds(Stop[] stops) {
        for (int inward = END_FRAMES; inward > 0 && stops.length > 2 * END_FRAMES; inward--) {
            hold(stops, inward - 1, inward);
            hold(stops, stops.length - inward, stops.length - inward - 1);
        }
    }

    private static void hold(Stop[] stops, int outer, int inner) {
        boolean leaps = Math.abs(stops[outer].column - stops[inner].column) > LEAP_COLUMNS;
        if (leaps && stops[outer].odds > NOWHERE.odds && stops[inner].odds > stops[outer].odds) {
            stops[outer] = stops[inner];
        }
    }

    /** The mean column of the best peaks around each frame, by how sure they are. */
    private float[] register() {
        float[] against = new float[frames];
        for (int frame = 0; frame < frames; frame++) {
            against[frame] = -peaks.odds()[frame * PEAKS];
        }
        math.exp(against, 0, frames);
        double[] weights = new double[frames + 1];
        double[] moments = new double[frames + 1];
        for (int frame = 0; frame < frames; frame++) {
            double weight = 1 / ((1.0 + against[frame]) * (1.0 + against[frame]));
            weights[frame + 1] = weights[frame] + weight;
            moments[frame + 1] = moments[frame] + weight * peaks.columns()[frame * PEAKS];
        }
        float[] register = new float[frames];
        for (int frame = 0; frame < frames; frame++) {
            int from = Math.max(0, frame - REGISTER_FRAMES);
            int to = Math.min(frames, frame + REGISTER_FRAMES);
            register[frame] = (float) ((moments[to] - moments[from]) / (weights[to] - weights[from]));
        }
        return register;
    }

    /** The logarithm of each candidate's probability over that of no voice, both softened. */
    private float[] scores(TrackBatch batch, float[] register) {
        float lowest = batch.lowestColumn();
        float highest = batch.highestColumn();
        float[] scores = new float[frames * PEAKS];
        for (int k = 0; k < scores.length; k++) {
            float column = peaks.columns()[k];
            float astray = Math.abs(column - register[k / PEAKS]) / COLUMNS_PER_OCTAVE - FREE_OCTAVES;
            scores[k] = peaks.odds()[k]
                    - (astray < 0 ? 0 : astray < 1 ? OCTAVE_COST * astray : OCTAVE_COST)
                    - (column < lowest || column > highest ? OUTSIDE_COST : 0);
        }
        math.exp(scores, 0, scores.length);
        for (int best = 0; best < scores.length; best += PEAKS) {
            float total = 1;
            for (int k = best; k < best + PEAKS; k++) {
                total += scores[k];
            }
            for (int k = best; k < best + PEAKS; k++) {
                // A missing peak has no place that the path could pass through.
                scores[k] = peaks.odds()[k] > LEAST_ODDS ? (scores[k] + DOUBT * total) / (WORTH + DOUBT * total) : 0;
            }
        }
        math.log(scores, 0, scores.length, Float.MIN_NORMAL);
        return scores;
    }

    /** Where the path is at a frame, or else at one of its neighbours. */
    private Stop stop(int frame, int[] path, float register) {
        int near = path[frame] != PathSearch.UNVOICED
                ? frame
                : frame > 0 && path[frame - 1] != PathSearch.UNVOICED ? frame - 1 : frame + 1;
        if (near == frames || path[near] == PathSearch.UNVOICED) {
            return NOWHERE;
        }
        float column = peaks.columns()[near * PEAKS + path[near]];
        return new Stop(
                column,
                near == frame ? peaks.odds()[frame * PEAKS + path[frame]] : LEAST_ODDS,
                peaks.odds()[frame * PEAKS + (path[frame] == 0 ? 1 : 0)],
                (column - register) / COLUMNS_PER_OCTAVE);
    }

    private record Stop(float column, float odds, float rival, float height) {}
}
