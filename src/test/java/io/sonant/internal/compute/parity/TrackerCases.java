package io.sonant.internal.compute.parity;

import static io.sonant.internal.compute.parity.Measure.VALUES;

import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.pitch.Network;
import io.sonant.internal.compute.pitch.PartialsBatch;
import io.sonant.internal.compute.pitch.SalienceBatch;
import io.sonant.internal.compute.pitch.SequenceBatch;
import io.sonant.testing.Voices;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** The F0 tracker's operations, with random networks whose taps reach every plane and past every edge. */
final class TrackerCases {
    private static final Network SALIENCE = network(SalienceBatch.PLANES, 1, 9, 6, 1);
    private static final Network JUDGE = network(5, 0, 27, 18, 7, 3);

    private TrackerCases() {}

    static List<ParityCase> all() {
        return List.of(
                new ParityCase("salience, one frame", VALUES, b -> peaks(b.salience(salience(1)))),
                new ParityCase("salience, 37 frames", VALUES, b -> peaks(b.salience(salience(37, 576, 1300, 1999)))),
                new ParityCase("salience, floor", VALUES, b -> floor(b.salience(salience(30, 576, 1300, 1500)))),
                new ParityCase("partials", VALUES, TrackerCases::partials),
                new ParityCase("sequence, one step", VALUES, b -> sequence(b, 1)),
                new ParityCase("sequence, 203 steps", VALUES, b -> sequence(b, 203)));
    }

    private static SalienceBatch salience(int frames, int... spots) {
        int rows = frames + 2 * SALIENCE.rowReach();
        float[] samples = voice((rows - 1) * SalienceBatch.HOP + SalienceBatch.LONG_WINDOW);
        int firstCenter = SalienceBatch.LONG_WINDOW / 2 + SALIENCE.rowReach() * SalienceBatch.HOP;
        return new SalienceBatch(SALIENCE, samples, firstCenter, frames, Voices.noise(2 * rows, 1, 2), spots);
    }

    private static float[] peaks(SalienceBatch.Peaks peaks) {
        // A broad peak's place hangs on rounding, so columns count in octaves or so.
        float[] columns = peaks.columns();
        for (int i = 0; i < columns.length; i++) {
            columns[i] /= 16;
        }
        return join(columns, peaks.odds());
    }

    private static float[] floor(SalienceBatch.Peaks peaks) {
        float[] amplitudes = peaks.floor().squares();
        for (int k = 0; k < amplitudes.length; k++) {
            amplitudes[k] = (float) Math.sqrt(amplitudes[k]) * peaks.floor().suppression();
        }
        return amplitudes;
    }

    /** Stretches times amplitude, because the stretch of a harmonic that is all but absent is rounding. */
    private static float[] partials(Backend backend) {
        int count = 35;
        int[] centers = new int[count];
        float[] periods = new float[count];
        float[] cycles = new float[count];
        for (int i = 0; i < count; i++) {
            centers[i] = 300 + 11 * i;
            periods[i] = i % 9 == 4 ? 0 : 4.3f + 2.9f * i;
            cycles[i] = 3 + i % 3;
        }
        PartialsBatch.Partials partials = backend.partials(new PartialsBatch(voice(1000), centers, periods, cycles));
        for (int k = 0; k < PartialsBatch.HARMONICS; k++) {
            for (int i = 0; i < count; i++) {
                partials.stretches()[k][i] *= partials.amplitudes()[k][i];
            }
        }
        return join(join(partials.amplitudes()), join(partials.stretches()), partials.powers());
    }

    private static float[] sequence(Backend backend, int steps) {
        float[][] inputs = new float[5][];
        Arrays.setAll(inputs, channel -> Voices.noise(steps, 1, channel));
        return join(backend.sequence(new SequenceBatch(JUDGE, inputs)));
    }

    private static float[] voice(int length) {
        float[] samples = Voices.noise(length, 0.05, 1);
        float[] note = Voices.harmonics(SalienceBatch.RATE, 1, Voices.vibrato(140, 200, 3), hz -> 30 / hz, 2500);
        for (int n = 0; n < length; n++) {
            samples[n] += note[n];
        }
        return samples;
    }

    private static Network network(int inputs, int rowReach, int columnReach, int... outputs) {
        Random random = new Random(inputs);
        List<Network.Layer> layers = new ArrayList<>();
        for (int i = 0; i < outputs.length; i++) {
            int channels = i == 0 ? inputs : outputs[i - 1];
            int taps = 2 * channels + 1;
            int[] planes = new int[taps];
            Arrays.setAll(planes, tap -> tap % channels);
            layers.add(new Network.Layer(
                    planes,
                    random.ints(taps, -2 * rowReach, rowReach + 1).toArray(),
                    random.ints(taps, -columnReach, columnReach + 1).toArray(),
                    Voices.noise((taps + 1) * outputs[i], 0.4, i)));
        }
        return new Network(List.copyOf(layers));
    }

    private static float[] join(float[]... parts) {
        FloatBuffer joined = FloatBuffer.allocate(
                Stream.of(parts).mapToInt(part -> part.length).sum());
        Stream.of(parts).forEach(joined::put);
        return joined.array();
    }
}
