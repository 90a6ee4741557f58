package io.sonant.internal.compute.cpu.pitch;

import io.sonant.bench.pitch.Agreement;
import io.sonant.bench.pitch.Dice;
import io.sonant.bench.training.Layers;
import io.sonant.bench.training.Learner;
import io.sonant.bench.training.Progress;
import io.sonant.internal.compute.pitch.Network;
import io.sonant.internal.compute.pitch.PitchAxis;
import io.sonant.internal.compute.pitch.SalienceBatch;
import io.sonant.internal.compute.pitch.SequenceBatch;
import io.sonant.internal.compute.pitch.TrackBatch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Trains the network behind the {@link Verdict}, on the courses that a trained salience gives. The loss is the cross entropy
 * of voicing, plus log(1 + (e / TOLERATED)^2) for the share e by which the pitch is off.
 */
final class JudgeTraining {
    private static final int MOST_COLUMNS = 30 * Network.COLUMN_STEP;
    private static final int MARGIN = 32;
    private static final int CHANNELS = 32;
    private static final int[] DILATIONS = {1, 3, 9, 27, 2};
    private static final int TAKES_AN_UPDATE = 6;
    private static final double RATE = 0.003;
    private static final double TOLERATED = 0.018;
    private static final double PITCH_WEIGHT = 0.45;

    /** A tracker's labels have its faults, which are not to be learned. */
    private static final double ESTIMATED_PITCH_WEIGHT = 0.15;

    /** A pitch that is further off is another one altogether. */
    private static final double GROSS = 0.15;

    /** A pitch that is near, but not within 50 cents, is still better than none. */
    private static final float NEAR_TARGET = 0.65f;

    private final Planes input = new Planes(Evidence.INPUTS, 1, MOST_COLUMNS, MARGIN);
    private final Network network;
    private final Learner learner;
    private final Progress progress;

    private JudgeTraining(int updates, Dice dice) {
        network = untrained(dice);
        learner = new Learner(network, input, 1, MOST_COLUMNS);
        progress = new Progress("judge", updates);
    }

    private record Case(Example example, Course course, SalienceBatch.Floor floor) {}

    static Network train(List<Example> examples, Network salience, int updates, CpuPitch cpu, Dice dice) {
        JudgeTraining training = new JudgeTraining(updates, dice);
        List<Case> cases = new ArrayList<>();
        for (Example example : examples) {
            SalienceBatch.Peaks peaks = cpu.compute(example.levels().salience(salience));
            cases.add(new Case(
                    example,
                    new Course(peaks, new TrackBatch(example.levels(), salience, training.network, 1, 10_000)),
                    peaks.floor()));
        }
        for (int update = 0; update < updates; update++) {
            for (int take = 0; take < TAKES_AN_UPDATE; take++) {
                Case drawn = dice.of(cases);
                training.learn(new Evidence(drawn.example.levels(), drawn.course, drawn.floor, cpu), drawn.example);
            }
            training.learner.update(RATE, updates);
            training.progress.updated();
        }
        return training.network;
    }

    private static Network untrained(Dice dice) {
        List<Network.Layer> layers = new ArrayList<>();
        layers.add(Layers.random(Layers.grid(Evidence.INPUTS, 0, 0), CHANNELS, 0.7, dice));
        Arrays.fill(layers.get(0).weights(), Evidence.INPUTS * CHANNELS, (Evidence.INPUTS + 1) * CHANNELS, 0.5f);
        for (int dilation : DILATIONS) {
            layers.add(Layers.passing(CHANNELS, dice, -dilation, dilation));
        }
        layers.add(Layers.random(Layers.grid(CHANNELS, 0, 0), Verdict.OUTPUTS, 0.1, dice));
        return new Network(layers);
    }

    private void learn(Evidence evidence, Example example) {
        float[] hz = example.hz();
        SequenceBatch batch = new SequenceBatch(network, evidence.inputs());
        for (int channel = 0; channel < Evidence.INPUTS; channel++) {
            int start = input.at(0, channel);
            System.arraycopy(batch.inputs()[channel], 0, input.values(), start, hz.length);
            Arrays.fill(input.values(), start + hz.length, start + batch.columns(), 0);
        }
        Planes planes = learner.forward(batch.columns());
        float[][] outputs = new float[Verdict.OUTPUTS][];
        Arrays.setAll(outputs, o -> Arrays.copyOfRange(planes.values(), planes.at(0, o), planes.at(0, o) + hz.length));
        slopes(evidence, outputs, hz, example.exact() ? PITCH_WEIGHT : ESTIMATED_PITCH_WEIGHT);
        for (int o = 0; o < outputs.length; o++) {
            int start = planes.at(0, o);
            System.arraycopy(outputs[o], 0, learner.slopes().values(), start, hz.length);
            Arrays.fill(learner.slopes().values(), start + hz.length, start + batch.columns(), 0);
        }
        learner.backward();
    }

    /** Replaces the outputs by the loss's slopes. */
    private void slopes(Evidence evidence, float[][] outputs, float[] hz, double pitchWeight) {
        float[] mixture = Verdict.mix(evidence, outputs);
        float[] pulls = new float[hz.length];
        double top = PitchAxis.hz(PitchAxis.COLUMNS - 1);
        for (int i = 0; i < hz.length; i++) {
            float center = evidence.centers[i];
            double odds = outputs[0][i];
            outputs[0][i] = 0;
            if (center > 0 && !Float.isNaN(hz[i])) {
                double label = Math.max(PitchAxis.LOWEST_HZ, Math.min(top, hz[i]));
                double error = center * (1 + mixture[i] + Verdict.SHIFT_UNIT * outputs[1][i]) / label - 1;
                boolean near = hz[i] > 0 && Math.abs(center / label - 1) < GROSS;
                float target = !near ? 0 : Math.abs(error) < Agreement.CLOSE || label != hz[i] ? 1 : NEAR_TARGET;
                double chance = 1 / (1 + Math.exp(-Math.max(-20, Math.min(20, odds))));
                outputs[0][i] = (float) (chance - target);
                double loss = -Math.log(chance) + (1 - target) * odds;
                if (near) {
                    double relative = error / TOLERATED;
                    pulls[i] = (float) (pitchWeight * 2 * relative / TOLERATED / (1 + relative * relative));
                    loss += pitchWeight * Math.log(1 + relative * relative);
                }
                progress.add(loss);
            }
            outputs[1][i] = Verdict.SHIFT_UNIT * pulls[i];
        }
        for (int j = 0; j < Evidence.ESTIMATES; j++) {
            pull(outputs[2 + j], evidence.estimates[j], mixture, pulls);
        }
    }

    private static void pull(float[] weights, float[] estimates, float[] mixture, float[] pulls) {
        for (int i = 0; i < weights.length; i++) {
            weights[i] = (weights[i] + 1e-9f) * (estimates[i] - mixture[i]) * pulls[i];
        }
    }
}
