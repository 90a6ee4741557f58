package io.sonant.internal.compute.cpu.pitch;

import static io.sonant.internal.compute.cpu.pitch.PartialsBatch.HARMONICS;
import static io.sonant.internal.compute.pitch.SalienceBatch.RATE;

import io.sonant.internal.compute.pitch.PitchAxis;
import io.sonant.internal.compute.pitch.SalienceBatch;
import io.sonant.internal.compute.pitch.StepLevels;
import io.sonant.internal.compute.pitch.TrackBatch;
import io.sonant.internal.dsp.ArrayLoops;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What is measured along a {@link Course}. Long windows correct its pitch to the centre, and short ones measure around
 * that. Every harmonic under either window gives an estimate of the pitch, and so do the course and the neighbouring steps.
 */
final class Evidence {
    static final int INPUTS = TrackBatch.JUDGE_INPUTS.size();

    /** The steps whose centres are estimates too. A room delays the pitch, so they reach farther ahead than back. */
    private static final int[] NEIGHBOURS = {-5, -2, 2, 5, 9};

    /** The number of estimates. */
    static final int ESTIMATES = 2 * HARMONICS + 1 + NEIGHBOURS.length;

    /** The trust in an estimate that is not a harmonic's. Those of one window add up to 1. */
    private static final float OTHER_TRUST = 0.2f;

    /** Brings a share of the pitch to the size of the other inputs. */
    private static final float PER_SHARE = 25;

    /** Mains hum has its period at one of these. */
    private static final float[] MAINS_HZ = {50, 60, 100, 120};

    private static final float MAINS_TOLERANCE = 0.025f;

    /** Three cents. */
    private static final float CLEAR_SPREAD = 0.0017f;

    /** A harmonic with this share of the weight has no other to agree with. */
    private static final float ALONE = 0.95f;

    /** Under these odds of the salience, harmonics agree as often by chance, as a whisper's formants do. */
    private static final float CHANCE_ODDS = -1;

    private static final float LOWEST_FORMANT_HZ = 250;

    /** A tone is pure if no more than this share of a window's power lies off its harmonics. */
    private static final float IMPURITY = 0.005f;

    /** Under these log odds from the salience, a tone is never clear. */
    private static final float DOUBTED_ODDS = -2;

    private static final float SALIENT_ODDS = 1.5f;

    /** A sound is new if this share of its harmonics' power stands above the floor. */
    private static final float NEW_SHARE = 0.3f;

    /** 9 dB under the voice. What is this loud is not hum, even if it never stops. */
    private static final float FULL_LEVEL = -0.45f;

    /** 32 dB under the voice. */
    private static final float FAINT_LEVEL = -1.6f;

    /** The centre in Hz, or 0 where the course has no pitch. */
    final float[] centers;

    /** Under the short windows. */
    final PartialsFit near;

    /** [ESTIMATES][steps]: each estimate as a share above the centre, and the trust in it before the judge has spoken. */
    final float[][] estimates = new float[ESTIMATES][];

    final float[][] trust = new float[ESTIMATES][];

    private final PartialsFit far;
    private final StepLevels levels;
    private final Course course;
    private final int steps;

    Evidence(StepLevels levels, Course course, SalienceBatch.Floor floor, CpuPitch cpu) {
        this.levels = levels;
        this.course = course;
        steps = course.periods.length;
        far = PartialsFit.far(levels.band.samples(), steps);
        near = PartialsFit.near(levels.band.samples(), steps);
        float[][] floors = new float[HARMONICS][steps];
        System.arraycopy(course.periods, 0, far.periods, 0, steps);
        far.floors(floor.squares(), floor.suppression(), floors);
        far.measure(levels.band::centerWithin, floors, cpu::compute);
        centers = new float[steps];
        for (int i = 0; i < steps; i++) {
            near.periods[i] = course.periods[i] / (1 + far.correction[i]);
            centers[i] = near.periods[i] > 0 ? RATE / near.periods[i] : 0;
        }
        near.measure(levels.band::centerWithin, floors, cpu::compute);
        for (int k = 0; k < HARMONICS; k++) {
            estimates[k] = near.stretches[k];
            trust[k] = near.weights[k];
            estimates[HARMONICS + k] = far.stretches[k].clone();
            ArrayLoops.addScaled(far.correction, -1, estimates[HARMONICS + k], steps);
            trust[HARMONICS + k] = far.weights[k];
        }
        estimates[2 * HARMONICS] = scaled(far.correction, -1);
        trust[2 * HARMONICS] = new float[steps];
        Arrays.fill(trust[2 * HARMONICS], OTHER_TRUST);
        for (int n = 0; n < NEIGHBOURS.length; n++) {
            borrow(NEIGHBOURS[n], 2 * HARMONICS + 1 + n);
        }
    }

    /** Whether a step is beyond doubt a voice: its harmonics agree closely or hold all the power, and it is neither hum, nor faint, nor an alias. */
    boolean isClear(int step) {
        boolean agree = near.spread[step] < CLEAR_SPREAD
                && far.spread[step] < CLEAR_SPREAD
                && !hasLoneHarmonic(step)
                && course.odds[step] > CHANCE_ODDS;
        boolean pure = Math.abs(near.harmonic[step] - near.power[step]) < IMPURITY * near.power[step];
        return course.odds[step] > DOUBTED_ODDS
                && (agree || pure)
                && (far.aboveFloor[step] > NEW_SHARE * far.harmonic[step] || levels.smooth[step] > FULL_LEVEL)
                && levels.smooth[step] > FAINT_LEVEL
                && levels.hiss[step] < 1;
    }

    private boolean hasLoneHarmonic(int step) {
        for (float[] weights : near.weights) {
            if (weights[step] >= ALONE) {
                return true;
            }
        }
        return false;
    }

    /** Whether one partial, where formants lie, is nearly all there is, and the salience doubts it. A formant that rings looks so. */
    boolean isResonance(int step) {
        return near.weights[0][step] > 0.88f && centers[step] > LOWEST_FORMANT_HZ && course.odds[step] < 1;
    }

    /** Whether the salience has little doubt of a step's pitch. */
    boolean isSalient(int step) {
        return course.odds[step] > SALIENT_ODDS;
    }

    /** What the judge reads: [INPUTS][steps], each of a size near 1. A change here needs a new training. */
    float[][] inputs() {
        List<float[]> inputs = new ArrayList<>();
        addHarmonics(near, inputs);
        addHarmonics(far, inputs);
        for (int n = 0; n < NEIGHBOURS.length; n++) {
            inputs.add(scaled(estimates[2 * HARMONICS + 1 + n], PER_SHARE));
        }
        addCourse(inputs);
        for (float[] level : List.of(
                levels.own,
                levels.smooth,
                levels.before,
                levels.after,
                levels.background,
                levels.hiss,
                levels.murmur)) {
            inputs.add(level);
        }
        return inputs.toArray(new float[0][]);
    }

    private void addHarmonics(PartialsFit fit, List<float[]> inputs) {
        for (int k = 0; k < HARMONICS; k++) {
            inputs.add(roots(fit.weights[k], 4));
            inputs.add(fit.strays(k));
        }
        inputs.add(scaled(fit.correction, PER_SHARE));
        inputs.add(roots(fit.spread, 2 * PER_SHARE));
        inputs.add(PartialsFit.divide(fit.aboveFloor.clone(), 1, fit.harmonic));
        float[] purity = PartialsFit.divide(fit.harmonic.clone(), 1, fit.power);
        float[] level = levels.level(fit.aboveFloor.clone());
        for (int i = 0; i < steps; i++) {
            purity[i] = purity[i] < 1.2f ? 2 * purity[i] : 2.4f;
            level[i] = centers[i] > 0 ? StepLevels.limit(level[i] - levels.voice[i]) : 0;
        }
        inputs.add(purity);
        inputs.add(level);
    }

    private void addCourse(List<float[]> inputs) {
        float[] examined = new float[steps];
        float[] leaps = new float[steps];
        float[] mains = new float[steps];
        float[] pitches = new float[steps];
        float[] distances = new float[steps];
        float[] lows = new float[steps];
        for (int i = 0; i < steps; i++) {
            if (centers[i] > 0) {
                float leap = Math.abs(course.columns[i] - course.columns[Math.max(0, i - 1)]);
                examined[i] = 1;
                leaps[i] = leap / (leap + 1);
                pitches[i] = 4 * course.columns[i] / PitchAxis.COLUMNS - 2;
                distances[i] = Math.abs(course.heights[i]);
                lows[i] = MAINS_HZ[0] / centers[i];
                for (float hz : MAINS_HZ) {
                    float nearness = 1 - Math.abs(centers[i] - hz) / (MAINS_TOLERANCE * hz);
                    mains[i] += nearness > 0 ? nearness : 0;
                }
            }
        }
        inputs.addAll(List.of(examined, leaps, mains, pitches, distances, lows, course.heights));
        inputs.add(squashed(course.odds, 4));
        inputs.add(squashed(course.odds, 1));
        inputs.add(squashed(course.rivals, 4));
    }

    private void borrow(int distance, int estimate) {
        float[] shares = new float[steps];
        float[] weights = new float[steps];
        for (int i = Math.max(0, -distance); i < Math.min(steps, steps - distance); i++) {
            float change = centers[i + distance] - centers[i];
            if (Math.abs(change) < PartialsFit.MOST_STRETCH * centers[i]) {
                shares[i] = change / centers[i];
                weights[i] = OTHER_TRUST;
            }
        }
        estimates[estimate] = shares;
        trust[estimate] = weights;
    }

    private static float[] scaled(float[] values, float factor) {
        float[] scaled = new float[values.length];
        ArrayLoops.addScaled(values, factor, scaled, values.length);
        return scaled;
    }

    private static float[] roots(float[] values, float factor) {
        float[] roots = new float[values.length];
        for (int i = 0; i < roots.length; i++) {
            roots[i] = (float) Math.sqrt(values[i] * factor);
        }
        return roots;
    }

    /** From -2 to 2, and half way there at the knee. */
    private static float[] squashed(float[] values, float knee) {
        float[] squashed = new float[values.length];
        for (int i = 0; i < squashed.length; i++) {
            squashed[i] = 2 * values[i] / (knee + Math.abs(values[i]));
        }
        return squashed;
    }
}
