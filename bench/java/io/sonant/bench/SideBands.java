package io.sonant.bench;

import io.sonant.data.Audio;
import io.sonant.data.CrossOptions;
import io.sonant.data.FrameMatrix;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.cross.CrossSynthesis;
import io.sonant.internal.cross.FilterResponses;
import io.sonant.internal.cross.LogEnvelope;
import io.sonant.internal.cross.VoiceAnalysis;
import io.sonant.internal.cross.VoiceResponses;
import io.sonant.internal.dsp.Signal;
import io.sonant.testing.RoundTrip;
import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Tables I and II and figure 10 of the cross synthesis paper: a 1 kHz sine through a voice's filter in condition e. The
 * paper's voice is not available, and it does not say where its side bands start, so only the trends compare.
 */
final class SideBands {
    private static final double SINE_HZ = 1000;

    /** Half the frame rate at 5 ms: nearer than that, the wanted modulation cannot be told from side bands. */
    private static final double SIDE_HZ = 100;

    private static final double FIGURE_TOP_HZ = 5000;
    private static final double HOP = 0.005;
    private static final double[] PAPER_RATIOS = {45.6, 56.1, 64.6, 74.6, 86.5, 93.1};
    private static final double[] PAPER_ERRORS = {-35.0, -32.9, -26.5, -18.7, -13.9};
    private static final double[] NUTTALL = {0.355768, -0.487396, 0.144232, -0.012604};

    private final CrossSynthesis synthesis;
    private final int rate;
    private final float[] sine;
    private final float[][] power;
    private final int taps;

    SideBands(Engine engine, Audio voice) {
        synthesis = new CrossSynthesis(engine);
        rate = voice.rate();
        sine = new float[voice.length()];
        for (int n = 0; n < sine.length; n++) {
            sine[n] = (float) Math.sin(2 * Math.PI * SINE_HZ * n / rate);
        }
        CrossOptions options = CrossOptions.defaults();
        try (LogEnvelope envelope =
                VoiceAnalysis.analyze(RoundTrip.recording(Signal.of(voice.mono(), rate), engine), rate, engine)) {
            FilterResponses responses = new VoiceResponses(envelope, options, rate);
            taps = responses.taps();
            power = new float[(int) (voice.seconds() / HOP) + 2][taps / 2 + 1];
            float[] logPower = responses.logPower(0, power.length);
            for (int i = 0; i < logPower.length; i++) {
                power[i / power[0].length][i % power[0].length] = (float) Math.exp(logPower[i]);
            }
        }
    }

    void print() {
        float[] reference = hann(1);
        Table table = new Table(
                "Tables I and II: sine to side bands, and RMS error from the 5 ms output, in dB",
                "Update (ms)",
                "Table I",
                "Sonant",
                "Table II",
                "Sonant");
        table.row(5, PAPER_RATIOS[0], sineToSideBands(reference), "", "");
        for (int i = 1; i < PAPER_RATIOS.length; i++) {
            float[] output = hann(1 << i);
            table.row(5 << i, PAPER_RATIOS[i], sineToSideBands(output), PAPER_ERRORS[i - 1], error(output, reference));
        }

        float[] exclusive = exclusive();
        table = new Table(
                "Side bands: gain of Hann over exclusive subdivision at 5 ms, in dB", "Measure", "Paper", "Sonant");
        table.row("level, median up to 5 kHz", "about 40", medianGain(spectrum(exclusive), spectrum(reference)));
        table.row("total power", "", sineToSideBands(reference) - sineToSideBands(exclusive));
    }

    /** The product's filter, updated at every {@code stride}th frame. */
    private float[] hann(int stride) {
        float[][] rows = new float[(power.length - 1) / stride + 1][];
        Arrays.setAll(rows, i -> power[i * stride]);
        return synthesis
                .filter(Audio.of(sine, rate), FrameMatrix.of(rows), stride * HOP)
                .channel(0);
    }

    /** Segments that do not overlap, each through its frame's fixed filter, with their tails added. */
    private float[] exclusive() {
        float[] output = new float[sine.length];
        for (int frame = 0; frame < power.length; frame++) {
            int start = (int) Math.max(0, Math.min(sine.length, Math.round((frame - 0.5) * HOP * rate)));
            int end = (int) Math.min(sine.length, Math.round((frame + 0.5) * HOP * rate));
            float[] segment = Arrays.copyOf(Arrays.copyOfRange(sine, start, end), end - start + taps);
            float[] filtered = synthesis
                    .filter(Audio.of(segment, rate), FrameMatrix.of(power[frame], power[frame].length), HOP)
                    .channel(0);
            for (int n = 0; n < Math.min(filtered.length, output.length - start); n++) {
                output[start + n] += filtered[n];
            }
        }
        return output;
    }

    private double sineToSideBands(float[] output) {
        double[] spectrum = spectrum(output);
        double[] nearAndFar = new double[2];
        for (int k = 0; k < spectrum.length; k++) {
            nearAndFar[isSideBand(k) ? 1 : 0] += spectrum[k];
        }
        return 10 * Math.log10(nearAndFar[0] / nearAndFar[1]);
    }

    private double medianGain(double[] worse, double[] better) {
        double[] gains = new double[(int) (FIGURE_TOP_HZ * sine.length / rate)];
        Arrays.setAll(gains, k -> isSideBand(k) ? 10 * Math.log10(worse[k] / better[k]) : Double.NaN);
        return new Median().evaluate(gains);
    }

    private boolean isSideBand(int bin) {
        return Math.abs((double) bin * rate / sine.length - SINE_HZ) > SIDE_HZ;
    }

    private static double error(float[] output, float[] reference) {
        double error = 0;
        double energy = 0;
        for (int n = 0; n < output.length; n++) {
            error += Math.pow(output[n] - reference[n], 2);
            energy += Math.pow(reference[n], 2);
        }
        return 10 * Math.log10(error / energy);
    }

    /** The power spectrum of a whole output under the paper's window. */
    private static double[] spectrum(float[] output) {
        double[] values = new double[output.length];
        for (int n = 0; n < values.length; n++) {
            for (int term = 0; term < NUTTALL.length; term++) {
                values[n] += output[n] * NUTTALL[term] * Math.cos(2 * Math.PI * term * n / values.length);
            }
        }
        new DoubleFFT_1D(values.length).realForward(values);
        double[] power = new double[values.length / 2];
        Arrays.setAll(power, k -> values[2 * k] * values[2 * k] + values[2 * k + 1] * values[2 * k + 1]);
        return power;
    }
}
