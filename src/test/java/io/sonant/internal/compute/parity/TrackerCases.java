package io.sonant.internal.compute.parity;

import io.sonant.data.FrameGrid;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.compute.pitch.Band;
import io.sonant.internal.compute.pitch.Decimator;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.pitch.PitchResult;
import io.sonant.internal.pitch.PitchTracker;
import io.sonant.testing.Voices;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The F0 tracker's two operations, at awkward rates and lengths. */
final class TrackerCases {
    private TrackerCases() {}

    static List<ParityCase> all() {
        List<ParityCase> cases = new ArrayList<>();
        for (int rate : new int[] {8000, 11_025, 44_100}) {
            cases.add(new ParityCase(
                    "band at " + rate, Measure.VALUES, b -> band(b, rate).samples()));
            cases.add(new ParityCase("band's powers at " + rate, Measure.VALUES, b -> powers(band(b, rate))));
        }
        for (int length : new int[] {1, 700, 9000}) {
            cases.add(new ParityCase("F0 of " + length + " samples", Measure.F0, b -> hz(track(b, length))));
            cases.add(new ParityCase(
                    "voicing of " + length + " samples", Measure.VALUES, b -> voicing(track(b, length))));
        }
        return cases;
    }

    private static Band band(Backend backend, int rate) {
        return backend.band(Decimator.of(rate).read(voice(rate, rate / 5), 3, 21));
    }

    private static float[] powers(Band band) {
        return FloatBuffer.allocate(3 * band.power().length)
                .put(band.power())
                .put(band.lowPower())
                .put(band.fullPower())
                .array();
    }

    private static PitchResult track(Backend backend, int length) {
        try (Workers workers = new Workers(1)) {
            return PitchTracker.track(
                    voice(8000, length),
                    FrameGrid.ofMilliseconds(8000, length, 5),
                    50,
                    1100,
                    new Engine(backend, workers));
        }
    }

    private static float[] hz(PitchResult result) {
        float[] hz = new float[result.hz().length];
        for (int i = 0; i < hz.length; i++) {
            hz[i] = (float) result.hz()[i];
        }
        return hz;
    }

    /** A chance is wrong by its distance, not by its share. */
    private static float[] voicing(PitchResult result) {
        float[] chances = Arrays.copyOf(result.voicing(), result.voicing().length + 1);
        chances[chances.length - 1] = 1;
        return chances;
    }

    /** A note and a pause, in noise. */
    private static Signal voice(int rate, int length) {
        float[] samples = Voices.noise(length, 0.05, 1);
        float[] note = Voices.harmonics(rate, 0.6, Voices.vibrato(140, 200, 3), hz -> 30 / hz, 2500);
        for (int n = 0; n < Math.min(length, note.length); n++) {
            samples[n] += note[n];
        }
        return Signal.of(samples, rate);
    }
}
