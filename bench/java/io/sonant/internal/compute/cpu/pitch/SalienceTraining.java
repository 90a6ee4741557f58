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
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/** Trains the network of a {@link SalienceBatch}, by the cross entropy over all pitches and no voice, whose score is 0. */
final class SalienceTraining {
    static final int ROWS = 32;
    private static final int CROPS_AN_UPDATE = 16;
    private static final double RATE = 0.012;

    /** The label is a bell of this width in columns, so that a parabola through a peak finds its top. */
    private static final double BELL = 0.55;

    /** A pitch that the course misses is lost, while the judge can still reject one too many. */
    private static final float UNVOICED_WEIGHT = 0.5f;

    /** A voice below the first column looks much like breath, which would all end up there if it counted fully. */
    private static final float BELOW_WEIGHT = 0.1f;

    private static final float LEAST_SCORE = -40;

    private final ArrayMath math = new ArrayMath();
    private final Network network;
    private final Planes input;
    private final float unvoicedWeight;
    private final Learner learner;
    private final Progress progress;
    private final int updates;

    SalienceTraining(Network network, int planes, float unvoicedWeight, int updates) {
        this.network = network;
        this.unvoicedWeight = unvoicedWeight;
        this.updates = updates;
        input = SaliencePlanes.newPlanes(planes, ROWS);
        learner = new Learner(network, input, ROWS, COLUMNS);
        progress = new Progress("salience", updates);
    }

    static Network train(List<Example> all, int updates, Dice dice) {
        Network network = untrained(dice);
        SaliencePlanes source = new SaliencePlanes(0);
        List<Example> examples = all.stream()
                .filter(example -> example.hz().length > Band.FRAME_STEPS * ROWS)
                .toList();
        List<SalienceBatch> batches = examples.stream()
                .map(example -> example.levels().salience(network))
                .toList();
        List<SalienceBatch.Floor> floors = batches.stream().map(source::floor).toList();
        return new SalienceTraining(network, SalienceBatch.PLANES, UNVOICED_WEIGHT, updates).train(input -> {
            int i = dice.below(examples.size());
            // The ends of a recording are drawn more often than their share.
            int last = batches.get(i).rows() - ROWS;
            int first = Math.max(0, Math.min(last, dice.below(last + ROWS) - ROWS / 2));
            source.suppress(floors.get(i));
            fill(source, batches.get(i), first, input);
            float[] hz = examples.get(i).hz();
            return row -> hz[Math.min(hz.length - 1, Band.FRAME_STEPS * (first + row - network.rowReach()))];
        });
    }

    /** Each call of {@code crops} fills the input's rows anew, and returns the label of each row of the output. */
    Network train(Function<Planes, IntToDoubleFunction> crops) {
        for (int update = 0; update < updates; update++) {
            for (int crop = 0; crop < CROPS_AN_UPDATE; crop++) {
                IntToDoubleFunction labels = crops.apply(input);
                Planes scores = learner.forward(COLUMNS);
                for (int row = network.rowReach(); row < ROWS - network.rowReach(); row++) {
                    slope(scores.values(), learner.slopes().values(), scores.at(row, 0), (float)
                            labels.applyAsDouble(row));
                }
                learner.backward();
            }
            learner.update(RATE, updates);
            progress.updated();
        }
        return network;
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

    static void harmonics(List<Tap> taps, int plane, int row, double... multiples) {
        for (double multiple : multiples) {
            taps.add(new Tap(plane, row, (int) Math.round(PitchAxis.column(multiple * PitchAxis.LOWEST_HZ))));
        }
    }

    /** The planes are a ring, so the crop is laid at its start by a batch that begins there. */
    private static void fill(SaliencePlanes source, SalienceBatch whole, int first, Planes input) {
        Network network = whole.network();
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
        float weight = hz >= PitchAxis.LOWEST_HZ ? 1 : hz > 0 ? BELOW_WEIGHT : hz == 0 ? unvoicedWeight : 0;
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
