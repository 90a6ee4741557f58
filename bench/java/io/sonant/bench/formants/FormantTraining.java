package io.sonant.bench.formants;

import io.sonant.bench.pitch.Dice;
import io.sonant.bench.pitch.Filters;
import io.sonant.bench.pitch.Take;
import io.sonant.bench.training.Layers;
import io.sonant.bench.training.Learner;
import io.sonant.bench.training.Progress;
import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.compute.cpu.pitch.Planes;
import io.sonant.internal.compute.pitch.Network;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.phonetics.formants.FormantGuess;
import io.sonant.internal.phonetics.formants.FormantInputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Trains the network behind {@link FormantGuess}, from fixed seeds and on one thread. */
public final class FormantTraining {
    private static final Path FILE =
            Path.of("src/main/resources/io/sonant/internal/phonetics/formants/formants.weights");
    private static final int LESSONS = 24_000;
    private static final int STEPS = 4 * Network.COLUMN_STEP;
    private static final int UPDATES = 30_000;
    private static final int LESSONS_AN_UPDATE = 8;
    private static final int WIDE = 128;
    private static final int CHANNELS = 64;
    private static final int[] DILATIONS = {1, 4, 16};
    private static final double RATE = 0.002;
    private static final double FREE_OUTPUT = 9;
    private static final double TETHER = 0.03;

    /** As outputs: under this error the loss is a square, and above it grows in proportion. */
    private static final double KNEE = 0.05;

    /** How much each resonance counts. F1 spans more octaves than the others, so an error in its logarithm is larger. */
    private static final double[] WEIGHTS = {0.7, 1.2, 1.5, 0.8, 0.3};

    private final Planes input = new Planes(FormantInputs.NAMES.size(), 1, STEPS, 32);
    private final Progress progress = new Progress("formants", UPDATES);

    private FormantTraining() {}

    /** The truth is as the network should give it. */
    private record Case(float[][] inputs, float[][] truth, float[] weights) {}

    /** Writes the weights to the main resources. */
    public static void run() throws IOException {
        List<Case> cases;
        try (Engine engine = Engine.of(new CpuBackend(), 1)) {
            Lessons lessons = new Lessons(engine);
            cases = IntStream.range(0, LESSONS)
                    .mapToObj(Dice::new)
                    .map(dice -> caseOf(lessons.next(STEPS, dice), engine.backend(), dice))
                    .toList();
        }
        Files.createDirectories(FILE.getParent());
        Layers.save(new FormantTraining().train(cases, new Dice(-4)), FormantInputs.NAMES, FILE);
    }

    private static Case caseOf(Lesson lesson, Backend backend, Dice dice) {
        float[][] truth = lesson.truth();
        double ceiling = IntStream.range(0, STEPS)
                .mapToDouble(i -> truth[FormantGuess.CEILING][i])
                .filter(hz -> hz > 0)
                .findFirst()
                .orElse(0);
        double stretch = dice.chance(0.15) ? ceiling * Math.exp(dice.normal(0.06)) / FormantInputs.USUAL_CEILING : 0;
        double scale = stretch > 0 ? stretch : 1;
        for (int i = 0; i < STEPS; i++) {
            for (int k = 0; k < FormantGuess.RESONANCES; k++) {
                truth[k][i] =
                        (float) (Math.log(truth[k][i] / scale / FormantGuess.USUAL_HZ.get(k)) / FormantGuess.UNIT);
            }
            for (int o = FormantGuess.BANDWIDTH; o < FormantGuess.PRESENT; o++) {
                truth[o][i] = (float) Math.log(truth[o][i] / FormantGuess.USUAL_BANDWIDTH);
            }
            truth[FormantGuess.CEILING][i] =
                    (float) (Math.log(truth[FormantGuess.CEILING][i] / scale / FormantInputs.USUAL_CEILING)
                            / FormantGuess.UNIT);
        }
        Recording recording = new Recording(
                Signal.of(Filters.levelled(lesson.samples(), 0.1), Take.RATE),
                F0Track.ofFrames(lesson.f0(), FormantInputs.STEP_SECONDS),
                FrameGrid.ofSamples(Take.RATE, lesson.samples().length, Lesson.HOP),
                1024);
        return new Case(FormantInputs.of(recording, 0, STEPS, stretch, backend), truth, lesson.weights());
    }

    private Network train(List<Case> cases, Dice dice) {
        List<Network.Layer> layers = new ArrayList<>();
        layers.add(Layers.random(Layers.grid(FormantInputs.NAMES.size(), 0, 0), WIDE, 1.2, dice));
        layers.add(Layers.random(Layers.grid(WIDE, 0, 0), WIDE, 1.4, dice));
        layers.add(Layers.random(Layers.grid(WIDE, 0, 0), CHANNELS, 1.4, dice));
        for (int dilation : DILATIONS) {
            layers.add(Layers.passing(CHANNELS, dice, -dilation, dilation));
        }
        layers.add(Layers.passing(CHANNELS, dice));
        layers.add(Layers.random(Layers.grid(CHANNELS, 0, 0), FormantGuess.OUTPUTS, 0.1, dice));
        Network network = new Network(layers);
        Learner learner = new Learner(network, input, 1, STEPS);
        for (int update = 0; update < UPDATES; update++) {
            for (int lesson = 0; lesson < LESSONS_AN_UPDATE; lesson++) {
                learn(learner, dice.of(cases));
            }
            learner.update(RATE, UPDATES);
            progress.updated();
        }
        return network;
    }

    private void learn(Learner learner, Case drawn) {
        for (int channel = 0; channel < drawn.inputs.length; channel++) {
            System.arraycopy(drawn.inputs[channel], 0, input.values(), input.at(0, channel), STEPS);
        }
        Planes outputs = learner.forward(STEPS);
        for (int o = 0; o < FormantGuess.OUTPUTS; o++) {
            int start = outputs.at(0, o);
            for (int i = 0; i < STEPS; i++) {
                double slope = slope(o, outputs.values()[start + i], drawn, outputs, i);
                learner.slopes().values()[start + i] =
                        (float) ((Double.isNaN(slope) ? 0 : slope) + tether(outputs.values()[start + i]));
            }
        }
        learner.backward();
    }

    /** Where nothing is known, or the odds are long, the outputs would otherwise grow without bound. */
    private static double tether(float value) {
        return Math.abs(value) < FREE_OUTPUT ? 0 : Math.copySign(TETHER, value);
    }

    /** NaN where nothing is known. */
    private double slope(int output, float value, Case drawn, Planes outputs, int step) {
        if (output >= FormantGuess.PRESENT && output <= FormantGuess.VOWEL) {
            double odds = Math.max(-12, Math.min(12, value));
            return (output == FormantGuess.VOWEL ? 0.6 : 0.4) * (1 / (1 + Math.exp(-odds)) - drawn.truth[output][step]);
        }
        if (output >= FormantGuess.ERROR && output < FormantGuess.BANDWIDTH) {
            // Of the logarithm of a Laplace density with this mean error.
            int k = output - FormantGuess.ERROR;
            double error =
                    FormantGuess.UNIT * Math.abs(outputs.values()[outputs.at(0, k) + step] - drawn.truth[k][step]);
            return 0.1 * Math.max(-6, 1 - error / (FormantGuess.USUAL_ERROR * Math.exp(value)));
        }
        double error = value - drawn.truth[output][step];
        if (output < 3 && !Double.isNaN(error)) {
            progress.add(FormantGuess.UNIT * Math.abs(error));
        }
        double weight =
                output < FormantGuess.RESONANCES ? WEIGHTS[output] : output == FormantGuess.CEILING ? 0.3 : 0.05;
        return drawn.weights[step] * weight * error / (KNEE + Math.abs(error));
    }
}
