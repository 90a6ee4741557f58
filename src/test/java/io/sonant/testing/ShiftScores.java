package io.sonant.testing;

import java.util.function.DoubleUnaryOperator;

/** Measures of a changed voice that share nothing with the harmonic model's own analysis. */
public final class ShiftScores {
    private static final double TOP_HZ = 5000;
    private static final double EDGE_SECONDS = 0.15;
    private static final double HOP_SECONDS = 0.023;
    private static final double WINDOW_PERIODS = 4;

    private ShiftScores() {}

    /** Signal over reconstruction error in dB. */
    public static double srerDb(float[] original, float[] rebuilt) {
        float[] error = new float[original.length];
        for (int n = 0; n < error.length; n++) {
            error[n] = original[n] - rebuilt[n];
        }
        return levelDb(original) - levelDb(error);
    }

    /** The mean square in dB. */
    public static double levelDb(float[] samples) {
        double sum = 0;
        for (float sample : samples) {
            sum += (double) sample * sample;
        }
        return 10 * Math.log10(sum / samples.length);
    }

    /** The RMS dB between the harmonics of a note shifted by {@code ratio} and its tract. */
    public static double tractErrorDb(SungNotes.Note note, double ratio, float[] shifted) {
        return tractErrorDb(shifted, note.rate(), time -> ratio * note.f0().applyAsDouble(time), note.amplitude());
    }

    /**
     * The RMS dB between all harmonics up to 5 kHz and a tract (Hz to amplitude), with one level removed for the whole
     * sound. Each harmonic is read along {@code f0} (seconds to Hz), under a Hann window of four periods.
     */
    public static double tractErrorDb(float[] sound, int rate, DoubleUnaryOperator f0, DoubleUnaryOperator tract) {
        double[] cycles = new double[sound.length];
        for (int n = 1; n < cycles.length; n++) {
            cycles[n] = cycles[n - 1] + f0.applyAsDouble((n - 0.5) / rate) / rate;
        }
        double sum = 0;
        double squares = 0;
        int count = 0;
        for (double time = EDGE_SECONDS; time < (double) sound.length / rate - EDGE_SECONDS; time += HOP_SECONDS) {
            double hz = f0.applyAsDouble(time);
            double[] amplitudes = harmonics(sound, cycles, (int) Math.round(time * rate), (int) (TOP_HZ / hz));
            for (int k = 0; k < amplitudes.length; k++) {
                double db = 20 * Math.log10(amplitudes[k] / tract.applyAsDouble((k + 1) * hz));
                sum += db;
                squares += db * db;
                count++;
            }
        }
        return Math.sqrt((squares - sum * sum / count) / count);
    }

    private static double[] harmonics(float[] sound, double[] cycles, int centre, int count) {
        double[] re = new double[count];
        double[] im = new double[count];
        int n = centre;
        while (n > 1 && cycles[centre] - cycles[n - 1] < WINDOW_PERIODS / 2) {
            n--;
        }
        for (; n < sound.length - 1 && cycles[n] - cycles[centre] < WINDOW_PERIODS / 2; n++) {
            double angle = 2 * Math.PI * (cycles[n] - cycles[centre]);
            double cos = Math.cos(angle);
            double sin = Math.sin(angle);
            double x = sound[n] * (1 + Math.cos(angle / WINDOW_PERIODS)) * (cycles[n + 1] - cycles[n - 1]);
            double y = 0;
            for (int k = 0; k < count; k++) {
                double turned = x * cos - y * sin;
                y = x * sin + y * cos;
                x = turned;
                re[k] += x;
                im[k] += y;
            }
        }
        for (int k = 0; k < count; k++) {
            re[k] = Math.hypot(re[k], im[k]) / WINDOW_PERIODS;
        }
        return re;
    }
}
