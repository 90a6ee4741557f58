package io.sonant.internal.compute.cpu.pitch;

import io.sonant.bench.pitch.Dice;
import io.sonant.bench.pitch.Take;
import io.sonant.bench.training.Layers;
import io.sonant.internal.compute.pitch.Band;
import io.sonant.internal.compute.pitch.Network;
import io.sonant.internal.compute.pitch.SalienceBatch;
import io.sonant.internal.compute.pitch.StepLevels;
import io.sonant.internal.dsp.HighPass;
import io.sonant.internal.dsp.RecentSound;
import io.sonant.internal.voice.CleanSound;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Trains the network of a {@link RecentSalience}, on what a {@link RecentBand} makes of each take as it goes by. */
final class RecentTraining {
    private static final int ROW_STEPS = RecentSalience.ROW_STEPS;
    private static final int LEVELS = RecentBand.LEVELS.size();

    /** The steps of silence before a take, for the rows before its first. */
    private static final int LEAD_STEPS = StepLevels.SPOT_STEPS;

    private static final int CROP_STEPS = SalienceTraining.ROWS * ROW_STEPS;

    private RecentTraining() {}

    /** The band and the levels of a take after its lead, with the floor that was in force from each spot on. */
    private record Heard(float[] samples, float[] levels, List<SalienceBatch.Floor> floors, float[] hz) {}

    static Network train(Stream<Take> takes, int updates, Dice dice) {
        SaliencePlanes source = RecentSalience.newSource();
        RecentBand band = new RecentBand(Take.RATE, source);
        List<Heard> all = takes.filter(take -> take.hz().length > CROP_STEPS)
                .map(take -> hear(take, band))
                .toList();
        Network network = untrained(dice);
        int reach = network.rowReach();
        int earliest = LEAD_STEPS - 2 * reach * ROW_STEPS;
        return new SalienceTraining(network, RecentSalience.INPUTS.size(), 1, updates).train(input -> {
            Heard heard = dice.of(all);
            int last = heard.levels.length / LEVELS - CROP_STEPS;
            int first = Math.max(earliest + dice.below(ROW_STEPS), dice.below(last));
            source.suppress(heard.floors.get(first / StepLevels.SPOT_STEPS));
            for (int row = 0; row < SalienceTraining.ROWS; row += 16) {
                int step = first + row * ROW_STEPS;
                RecentSalience.fillSpectra(source, heard.samples, (step + 1) * Band.HOP, row, 16, input);
            }
            RecentSalience.fillLevels(heard.levels, first, SalienceTraining.ROWS, input);
            return row -> {
                int labelled = first + (row + reach) * ROW_STEPS + 1 - LEAD_STEPS - RecentPitch.LAG_STEPS;
                return labelled < 0 ? 0 : heard.hz[labelled];
            };
        });
    }

    private static Heard hear(Take take, RecentBand band) {
        int steps = LEAD_STEPS + take.samples().length / Take.HOP;
        Heard heard = new Heard(new float[steps * Band.HOP], new float[steps * LEVELS], new ArrayList<>(), take.hz());
        RecentSound stream = new RecentSound(Take.RATE / 50);
        HighPass highPass = new HighPass(CleanSound.cutoffHz(50) / Take.RATE);
        band.clear();
        for (int step = 0; step < steps; step++) {
            if (step % StepLevels.SPOT_STEPS == 0) {
                heard.floors.add(new SalienceBatch.Floor(band.floor.clone(), band.suppression));
            }
            if (step >= LEAD_STEPS) {
                while (stream.count() < band.due()) {
                    stream.add(highPass.next(take.samples()[(int) stream.count()]));
                }
                band.advance(stream);
                int start = band.sound.index(band.sound.count() - Band.HOP);
                System.arraycopy(band.sound.samples(), start, heard.samples, step * Band.HOP, Band.HOP);
                System.arraycopy(band.levels, 0, heard.levels, step * LEVELS, LEVELS);
            }
        }
        return heard;
    }

    /** Row 1 of the first two layers is their newest, and row 2 of the last. */
    private static Network untrained(Dice dice) {
        List<Layers.Tap> taps = new ArrayList<>();
        SalienceTraining.harmonics(taps, 0, 1, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6);
        SalienceTraining.harmonics(taps, 1, 1, 0.5, 1, 1.5, 2, 3, 4);
        SalienceTraining.harmonics(taps, 2, 1, 0.5, 1, 2, 3);
        SalienceTraining.harmonics(taps, 3, 1, 0.5, 1, 2, 3);
        SalienceTraining.harmonics(taps, 4, 1, 0.5, 1, 2, 3);
        SalienceTraining.harmonics(taps, 11, 1, 0.75, 1.4, 2.5, 6);
        SalienceTraining.harmonics(taps, 0, -1, 1, 2);
        SalienceTraining.harmonics(taps, 1, 0, 1, 2);
        SalienceTraining.harmonics(taps, 4, 0, 1, 2);
        IntStream.concat(IntStream.range(5, 9), IntStream.range(SalienceBatch.PLANES, RecentSalience.INPUTS.size()))
                .forEach(plane -> taps.add(new Layers.Tap(plane, 1, 0)));
        taps.add(new Layers.Tap(SalienceBatch.PLANES, -1, 0));
        Network.Layer last = Layers.random(
                Layers.grid(
                        12, 2, 0, 2, -1, 2, 1, 2, -2, 2, 2, 0, 0, 0, -1, 0, 1, 0, -3, 0, 3, -2, -1, -2, 1, -2, -4, -2,
                        4),
                1,
                0.5,
                dice);
        last.weights()[last.taps()] = -4;
        return new Network(List.of(
                Layers.random(taps, 24, 1, dice),
                Layers.random(Layers.grid(24, -1, 0, 0, 0, 1, 0), 12, 1, dice),
                last));
    }
}
