package io.sonant.bench;

import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.envelope.MultiFrame;
import io.sonant.internal.envelope.TandemStraight;
import io.sonant.testing.Klatt;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;

/** The papers' tables beside ours. With the argument {@code klatt}, only the first. */
public final class PapersBench {
    private PapersBench() {}

    public static void main(String[] arguments) throws IOException {
        klatt();
        if (arguments.length == 0) {
            CrossBench.main(new String[] {"tables"});
            CepstraBench.main(new String[] {"paper"});
        }
    }

    private static void klatt() {
        Optional<World> world = World.load();
        CpuBackend backend = new CpuBackend();
        Table table = new Table(
                "Multi-frame integration, Table 3: log-spectral distance in dB on Klatt vowels",
                "Vowel",
                "multi-frame",
                "the paper's",
                "tandem-straight",
                "the paper's",
                "the paper's STRAIGHT",
                "CheapTrick");
        double[] means = new double[6];
        for (Klatt vowel : Klatt.values()) {
            float[] sound = vowel.sound(false);
            FrameGrid grid = FrameGrid.ofMilliseconds(Klatt.RATE, sound.length, 1);
            Recording recording =
                    new Recording(Signal.of(sound, Klatt.RATE), F0Track.constant(Klatt.F0), grid, Klatt.FFT_SIZE);
            double[] row = {
                vowel.distance(new MultiFrame(recording, backend, false).estimate(0, grid.frames()), grid.hopSeconds()),
                vowel.paperMultiFrame,
                vowel.distance(new TandemStraight(recording, backend).estimate(0, grid.frames()), grid.hopSeconds()),
                vowel.paperTandem,
                vowel.paperStraight,
                world.map(peer -> peer.on(sound, Klatt.RATE, Klatt.FFT_SIZE)
                                .cheapTrick(recording.f0().at(grid))
                                .get())
                        .map(envelopes -> vowel.distance(envelopes, World.HOP_MS / 1000))
                        .orElse(Double.NaN)
            };
            table.row(vowel, row[0], row[1], row[2], row[3], row[4], row[5]);
            Arrays.setAll(means, i -> means[i] + row[i] / Klatt.values().length);
        }
        table.row("mean", means[0], means[1], means[2], means[3], means[4], means[5]);
    }
}
