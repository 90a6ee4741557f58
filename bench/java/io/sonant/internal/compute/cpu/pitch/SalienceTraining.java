package io.sonant.internal.compute.cpu.pitch;

import static io.sonant.internal.compute.pitch.PitchAxis.COLUMNS;

import io.sonant.bench.pitch.Dice;
import io.sonant.bench.training.Layers;
import io.sonant.bench.training.Layers.Tap;
import io.sonant.bench.training.Learner;
import io.sonant.bench.training.Progress;
import io.sonant.internal.compute.pitch.Band;
import io.sonant.internal.compute.pitch.Network;
import io.sonant.internal.compute.pitch.PitchAxis;
import io.sonant.internal.compute.pitch.SalienceBatch;
import io.sonant.internal.dsp.batch.ArrayMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Trains the network of a {@link SalienceBatch}, by the cross entropy over all pitches and no voice, whose score is 0. */
final class SalienceTraining {
    private static final int ROWS = 32;
    private static final int CROPS_AN_UPDATE = 16;
    private static final double RATE = 0.012;

    /** The label is a bell of this width in columns, so that a parabola through a peak finds its top. */
    private static final double BELL = 0.55;

    /** A pitch that the course misses is lost, while the judge can still reject one too many. */
    private static final float UNVOICED_WEIGHT = 0.5f;

    /** A voice below the first column looks much like breath, which would all end up there if it counted fully. */
    private static final float BELOW_WEIGHT = 0.1f;

    private static final float LEAST_SCORE = -40;

    private final Planes input = SaliencePlanes.newPlanes(ROWS);
    private final SaliencePlanes source = new SaliencePlanes();
    private final ArrayMath math = new ArrayMath();
    private final Network network;
    private final Learner learner;
    private final Progress progress;

    private SalienceTraining(int updates, Dice dice) {
        network = untrained(dice);
        learner = new Learner(network, input, ROWS, COLUMNS);
        progress = new Progress("salience", updates);
    }

    static Network train(List<Example> all, int updates, Dice dice) {
        SalienceTraining training = new SalienceTraining(updates, dice);
        List<Example> examples = all.stream()
                .filter(example -> example.hz().length > Band.FRAME_STEPS * ROWS)
                .toList();
        List<SalienceBatch> batches = examples.stream()
                .map(example -> example.levels().salience(training.network))
                .toList();
        List<SalienceBatch.Floor> floors =
                batches.stream().map(training.source::floor).toList();
        for (int update = 0; update < updates; update++) {
            for (int crop = 0; crop < CROPS_AN_UPDATE; crop++) {
                int i = dice.below(examples.size());
                // The ends of a recording are drawn more often than their share.
                int last = batches.get(i).rows() - ROWS;
                int first = Math.max(0, Math.min(last, dice.below(last + ROWS) - ROWS / 2));
                training.source.suppress(floors.get(i));
                training.learn(batches.get(i), first, examples.get(i).hz());
            }
            training.learner.update(RATE, updates);
            training.progress.updated();
        }
        return training.network;
    }

    private static Network untrained(Dice dice) {
        List<Tap> taps = new ArrayList<>();
        harmonics(taps, 0, 0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6);
        // What has risen since 20 ms ago is not an echo.
        harmonics(taps, 0, -1, 1, 2);
        harmonics(taps, 1, 0, 0.5, 1, 1.5, 2, 3);
        harmonics(taps, 2, 0, 0.5, 1, 2, 3);
        harmonics(taps, 3, 0, 0.5, 1, 2, 3);
        harmonics(taps, 4, 0, 0.5, 1, 2, 3);
        harmonics(taps, 11, 0, 0.75, 1.4, 2.5, 6);
        for (int plane = 5; plane < 11; plane++) {
            taps.add(new Tap(plane, 0, 0));
        }
        Network.Layer last = Layers.random(
                Layers.grid(8, 0, 0, 0, -1, 0, 1, -2, 0, 2, 0, -1, -1, -1, 1, 1, -1, 1, 1, -1, -3, -1, 3, 1, -3, 1, 3),
                1,
                0.5,
                dice);
        last.weights()[last.taps()] = -4;
        return new Network(List.of(
                Layers.random(taps, 16, 1, dice), Layers.random(Layers.grid(16, -1, 0, 0, 0, 1, 0), 8, 1, dice), last));
    }

    private static void harmonics(List<Tap> taps, int plane, int row, double... multiples) {
        for (double multiple : multiples) {
            taps.add(new Tap(plane, row, (int) Math.round(PitchAxis.column(multiple * PitchAxis.LOWEST_HZ))));
        }
    }

    /** The planes are a ring, so the crop is laid at its start by a batch that begins there. */
    private void learn(SalienceBatch whole, int first, float[] hz) {
        int reach = network.rowReach();
        SalienceBatch crop = new SalienceBatch(
                network,
                whole.samples(),
                whole.center(first + reach),
                ROWS - 2 * reach,
                Arrays.copyOfRange(whole.levels(), 2 * first, 2 * (first + ROWS)),
                whole.spots());
        for (int row = 0; row < ROWS; row += 16) {
            source.fill(crop, row, input);
        }
        Planes scores = learner.forward(COLUMNS);
        for (int row = reach; row < ROWS - reach; row++) {
            float label = hz[Math.min(hz.length - 1, Band.FRAME_STEPS * (first + row - reach))];
            slope(scores.values(), learner.slopes().values(), scores.at(row, 0), label);
        }
        learner.backward();
    }

    private void slope(float[] scores, float[] slopes, int start, float hz) {
        float top = 0;
        for (int i = start; i < start + COLUMNS; i++) {
            top = scores[i] > top ? scores[i] : top;
        }
        // Between these bounds, the exponentials neither overflow nor sink to subnormal numbers.
        for (int i = start; i < start + COLUMNS; i++) {
            slopes[i] = scores[i] - top < LEAST_SCORE ? LEAST_SCORE : scores[i] - top;
        }
        math.exp(slopes, start, COLUMNS);
        float total = (float) Math.exp(-top);
        for (int i = start; i < start + COLUMNS; i++) {
            total += slopes[i];
        }
        float weight = hz >= PitchAxis.LOWEST_HZ ? 1 : hz > 0 ? BELOW_WEIGHT : hz == 0 ? UNVOICED_WEIGHT : 0;
        for (int i = start; i < start + COLUMNS; i++) {
            // The constant keeps the products from sinking to subnormal numbers, which are slow.
            slopes[i] = (slopes[i] / total + 1e-12f) * weight;
        }
        double loss = weight * (top + Math.log(total));
        if (hz > 0) {
            double column = Math.max(0, Math.min(COLUMNS - 1, PitchAxis.column(hz)));
            int from = Math.max(0, (int) column - 1);
            double[] bell = new double[Math.min(COLUMNS, (int) column + 3) - from];
            Arrays.setAll(bell, i -> Math.exp(-0.5 * Math.pow((from + i - column) / BELL, 2)));
            double sum = Arrays.stream(bell).sum();
            for (int i = 0; i < bell.length; i++) {
                slopes[start + from + i] -= (float) (weight * bell[i] / sum);
                loss -= weight * bell[i] / sum * scores[start + from + i];
            }
        }
        progress.add(loss);
    }
}
