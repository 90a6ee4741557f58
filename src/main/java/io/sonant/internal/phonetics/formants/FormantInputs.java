package io.sonant.internal.phonetics.formants;

import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.dsp.batch.ArrayMath;
import io.sonant.internal.dsp.batch.BatchFft;
import io.sonant.internal.envelope.TandemStraight;
import io.sonant.internal.envelope.peaks.EvenInstants;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the formants' network reads of some steps: the TANDEM-STRAIGHT envelope in bands, with 6 dB an octave of emphasis
 * and without its level, and how loud and how high the sound is. It needs no F0, but is sharper with one.
 */
public final class FormantInputs {
    /** The time between two steps. */
    public static final double STEP_SECONDS = 0.01;

    /** A voice with a given ceiling is heard as if it had this one. */
    public static final double USUAL_CEILING = 5600;

    /** The steps to each side among which the loudest is sought. */
    static final int REACH = 80;

    private static final int BANDS = 64;

    /** The inputs, as the weights' header has them. Rename one whose meaning or scale changes. */
    public static final List<String> NAMES = Stream.concat(
                    IntStream.range(0, BANDS).mapToObj(band -> "band " + band),
                    Stream.of("level", "voiced", "pitch", "told"))
            .toList();

    /** The bands are even under about this frequency, and in proportion to it above. */
    private static final double KNEE_HZ = 1200;

    private static final double LOWEST_HZ = 100;
    private static final double HIGHEST_HZ = 7000;

    /** Windows of 20 ms, and a smoothing that leaves formants apart. */
    private static final double UNVOICED_HZ = 125;

    private static final double LOWEST_F0 = 70;

    /** As ln power: 60 dB under the step's strongest band, and 90 dB under the loudest nearby. */
    private static final float DEPTH = 14;

    private static final float SILENCE = 21;
    /** As ln power, -113 dB. Silence is not the loudest sound there is, even where there is no other. */
    private static final float FAINTEST = -26;

    private static final float UNIT = 3;

    /** The share of the spectrum's broad shape that is taken out, since a microphone changes that at will. */
    private static final float WHITENING = 0.7f;

    private static final int BROAD_BANDS = 8;

    private FormantInputs() {}

    /** [NAMES][count], for steps that may lie beyond the recording. {@code stretch} is a given ceiling over the usual one, or 0. */
    public static float[][] of(Recording recording, int first, int count, double stretch, Backend backend) {
        double[] f0 =
                EvenInstants.ofSteps(recording, first, count, STEP_SECONDS).f0();
        double scale = stretch > 0 ? stretch : 1;
        float[][] levels = bands(excerpt(recording, first, f0), count, scale, backend);
        float[] peaks = new float[count];
        for (int i = 0; i < count; i++) {
            peaks[i] = Float.NEGATIVE_INFINITY;
            for (float level : levels[i]) {
                peaks[i] = level > peaks[i] ? level : peaks[i];
            }
        }
        float[][] inputs = new float[NAMES.size()][count];
        for (int i = 0; i < count; i++) {
            float loudest = Math.max(peaks[i], FAINTEST);
            for (int near = Math.max(0, i - REACH); near < Math.min(count, i + REACH + 1); near++) {
                loudest = peaks[near] > loudest ? peaks[near] : loudest;
            }
            float peak = Math.max(peaks[i], loudest - SILENCE);
            putShape(levels[i], peak, Math.max(peak - DEPTH, loudest - SILENCE), inputs, i);
            inputs[BANDS][i] = 1 + (peak - loudest) / (2 * UNIT);
            inputs[BANDS + 1][i] = f0[i] > 0 ? 1 : 0;
            inputs[BANDS + 2][i] = f0[i] > 0 ? (float) (2 * Math.log(f0[i] / scale / 180)) : 0;
            inputs[BANDS + 3][i] = stretch > 0 ? 1 : 0;
        }
        return inputs;
    }

    private static void putShape(float[] levels, float peak, float floor, float[][] inputs, int step) {
        float[] sums = new float[BANDS + 1];
        for (int band = 0; band < BANDS; band++) {
            levels[band] = (levels[band] > floor ? levels[band] : floor) - peak + DEPTH / 3;
            sums[band + 1] = sums[band] + levels[band];
        }
        for (int band = 0; band < BANDS; band++) {
            int from = Math.max(0, band - BROAD_BANDS);
            int to = Math.min(BANDS, band + BROAD_BANDS + 1);
            inputs[band][step] = 2 * (levels[band] - WHITENING * (sums[to] - sums[from]) / (to - from)) / UNIT;
        }
    }

    /** The steps as the frames of a recording of their own, with an F0 in each. */
    private static Recording excerpt(Recording recording, int first, double[] f0) {
        int rate = recording.rate();
        double[] hz = new double[f0.length];
        Arrays.setAll(hz, i -> f0[i] > 0 ? f0[i] * Math.ceil(LOWEST_F0 / f0[i]) : UNVOICED_HZ);
        int length = (int) (f0.length * STEP_SECONDS * rate);
        return new Recording(
                Signal.of(recording.signal().read(Math.round(first * STEP_SECONDS * rate), length), rate),
                F0Track.ofFrames(hz, STEP_SECONDS),
                FrameGrid.ofMilliseconds(rate, length, 1000 * STEP_SECONDS),
                BatchFft.sizeFor(3 * rate / LOWEST_F0));
    }

    /** [count][BANDS]: ln power, which above half the rate is that of silence. */
    private static float[][] bands(Recording excerpt, int count, double scale, Backend backend) {
        int[] edges = new int[BANDS + 1];
        double growth = Math.log((HIGHEST_HZ + KNEE_HZ) / (LOWEST_HZ + KNEE_HZ)) / BANDS;
        Arrays.setAll(edges, band -> (int) Math.round(scale
                * ((LOWEST_HZ + KNEE_HZ) * Math.exp(growth * band) - KNEE_HZ)
                * excerpt.fftSize()
                / excerpt.rate()));
        TandemStraight envelopes = new TandemStraight(excerpt, backend);
        ArrayMath math = new ArrayMath();
        float[][] levels = new float[count][BANDS];
        for (int done = 0; done < count; done += envelopes.blockFrames()) {
            int rows = Math.min(envelopes.blockFrames(), count - done);
            float[] power = envelopes.estimate(done, rows);
            for (int row = 0; row < rows; row++) {
                pool(power, row * excerpt.bins(), excerpt.bins(), edges, levels[done + row]);
                math.log(levels[done + row], 0, BANDS, Float.MIN_NORMAL);
            }
        }
        return levels;
    }

    private static void pool(float[] power, int offset, int bins, int[] edges, float[] bands) {
        for (int band = 0; band < BANDS && edges[band + 1] < bins; band++) {
            float sum = 0;
            for (int k = edges[band]; k <= edges[band + 1]; k++) {
                sum += power[offset + k];
            }
            float middle = (edges[band] + edges[band + 1]) / (float) edges[BANDS];
            bands[band] = sum * middle * middle / (edges[band + 1] - edges[band] + 1);
        }
    }
}
