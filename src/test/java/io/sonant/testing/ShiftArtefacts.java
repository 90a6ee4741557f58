package io.sonant.testing;

import static io.sonant.testing.ShiftScores.levelDb;

import io.sonant.data.F0Track;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** Sounds that bring out a shifter's thumps, hiss and smeared bursts, and measures of those that suit any shifter. */
public final class ShiftArtefacts {
    private static final double HOP_SECONDS = 0.005;
    private static final double WINDOW_PERIODS = 6;

    /** A jump is louder than this against the note, and this much louder than the input is within 20 ms. */
    private static final double AUDIBLE_DB = -30;

    private static final double NEW_DB = 10;
    private static final int NEAR_HOPS = 4;

    private static final double BURST_SPACING_SECONDS = 0.2131;

    private ShiftArtefacts() {}

    /**
     * How bursts came through a stretch.
     *
     * @param compactness the mean share of a burst's energy that lies in its best 8 ms
     * @param worstMilliseconds the furthest that one starts from its time
     */
    public record BurstScores(double compactness, double worstMilliseconds) {}

    /** Bursts of noise like a plosive's, which die away in a few milliseconds, on a faint background. */
    public static float[] bursts(int rate, int count) {
        float[] sound = Voices.noise((int) (count * BURST_SPACING_SECONDS * rate), 2e-4, 1);
        for (int i = 0; i < count; i++) {
            float[] burst = Voices.noise(rate / 50, 0.2, 2 + i);
            for (int n = 0; n < burst.length; n++) {
                sound[(int) ((i + 0.5) * BURST_SPACING_SECONDS * rate) + n] +=
                        (float) (burst[n] * Math.exp(-400.0 * n / rate));
            }
        }
        return sound;
    }

    /** Scores {@link #bursts} that were stretched by {@code time}. */
    public static BurstScores burstScores(float[] sound, int rate, double time) {
        double spacing = BURST_SPACING_SECONDS * time * rate;
        int count = (int) Math.round(sound.length / spacing);
        double compactness = 0;
        double worst = 0;
        for (int i = 0; i < count; i++) {
            float[] part = Arrays.copyOfRange(sound, (int) (i * spacing), (int) ((i + 1) * spacing));
            double[] energy = new double[part.length + 1];
            for (int n = 0; n < part.length; n++) {
                energy[n + 1] = energy[n] + (double) part[n] * part[n];
            }
            double most = 0;
            int start = 0;
            for (int n = 0; n + rate / 125 <= part.length; n++) {
                most = Math.max(most, energy[n + rate / 125] - energy[n]);
                start = energy[n] < 0.05 * energy[part.length] ? n : start;
            }
            compactness += most / energy[part.length] / count;
            worst = Math.max(worst, Math.abs(start - spacing / 2) * 1000 / rate);
        }
        return new BurstScores(compactness, worst);
    }

    /** The mean over frames of 100 ms of the highest normalised autocorrelation at the periods of 60 to 500 Hz. */
    public static double periodicity(float[] sound, int rate) {
        int frames = sound.length / (rate / 10);
        double sum = 0;
        for (int i = 0; i < frames; i++) {
            float[] frame = Arrays.copyOfRange(sound, i * (rate / 10), (i + 1) * (rate / 10));
            double[][] parts = spectrum(frame, 2 * frame.length);
            for (int k = 0; k < parts[0].length; k++) {
                parts[0][k] = parts[0][k] * parts[0][k] + parts[1][k] * parts[1][k];
                parts[1][k] = 0;
            }
            float[] correlation = samples(parts, rate / 60);
            double highest = 0;
            for (int lag = rate / 500; lag < correlation.length; lag++) {
                highest = Math.max(highest, correlation[lag] / correlation[0]);
            }
            sum += highest;
        }
        return sum / frames;
    }

    /** Steady sines, given as pairs of Hz and amplitude. */
    public static float[] partials(int rate, double seconds, double... pairs) {
        float[] sound = new float[(int) (rate * seconds)];
        for (int n = 0; n < sound.length; n++) {
            for (int i = 0; i < pairs.length; i += 2) {
                sound[n] += (float) (pairs[i + 1] * Math.sin(2 * Math.PI * pairs[i] * n / rate));
            }
        }
        return sound;
    }

    /** The sound in a room whose noise-like tail dies by 60 dB in 0.6 s and is 6 dB under the direct sound. */
    public static float[] reverberant(float[] sound, int rate) {
        float[] room = Voices.noise((int) (0.6 * rate), 1, 1);
        for (int n = 0; n < room.length; n++) {
            room[n] *= n < rate / 200 ? 0 : (float) Math.pow(10, -3.0 * n / room.length);
        }
        double scale = 0.5 / Math.sqrt(room.length * Math.pow(10, levelDb(room) / 10));
        double[][] x = spectrum(sound, sound.length + room.length);
        double[][] h = spectrum(room, sound.length + room.length);
        for (int k = 0; k < x[0].length; k++) {
            double re = 1 + scale * h[0][k];
            double im = scale * h[1][k];
            double product = x[0][k] * re - x[1][k] * im;
            x[1][k] = (x[0][k] * im + x[1][k] * re) / 2;
            x[0][k] = product / 2;
        }
        return samples(x, sound.length);
    }

    /** The loudest 10 ms of all that is over 40 Hz from the harmonics of a steady note, in dB against the note. */
    public static double worstBurstDb(float[] note, int rate, double f0) {
        float[] rest =
                filtered(note, rate, hz -> edge((Math.abs(hz - f0 * Math.max(1, Math.rint(hz / f0))) - 40) / 30));
        double worst = Double.NEGATIVE_INFINITY;
        for (int n = rate / 4; n < note.length - rate / 4; n += rate / 400) {
            worst = Math.max(worst, levelDb(Arrays.copyOfRange(rest, n, n + rate / 100)));
        }
        return worst - levelDb(note);
    }

    /** The part of a sound from 2 to 8 kHz. */
    public static float[] upperBand(float[] sound, int rate) {
        return filtered(sound, rate, hz -> edge((hz - 2000) / 50) * edge((8000 - hz) / 50));
    }

    /** The change of level in dB that is furthest from 0, over windows of {@code length} samples that overlap by 3/4. */
    public static double worstChangeDb(float[] before, float[] after, int length) {
        double worst = 0;
        for (int n = 0; n + length <= Math.min(before.length, after.length); n += length / 4) {
            double change = levelDb(Arrays.copyOfRange(after, n, n + length))
                    - levelDb(Arrays.copyOfRange(before, n, n + length));
            worst = Math.abs(change) > Math.abs(worst) ? change : worst;
        }
        return worst;
    }

    /**
     * Counts the bursts between the first harmonics of held notes that the input does not have. A jump of phase makes
     * one. A note is held where F0 stays within a semitone for 40 ms to each side.
     */
    public static int jumps(float[] input, F0Track f0, double ratio, float[] shifted, int rate) {
        int hops = (int) (Math.min(input.length, shifted.length) / (HOP_SECONDS * rate));
        double[] before = new double[hops];
        for (int i = 0; i < hops; i++) {
            before[i] = betweenHarmonicsDb(input, rate, i * HOP_SECONDS, f0.at(i * HOP_SECONDS));
        }
        int jumps = 0;
        for (int i = 2 * NEAR_HOPS; i < hops - 2 * NEAR_HOPS; i++) {
            double hz = f0.at(i * HOP_SECONDS);
            boolean held = hz > 0;
            for (int j = i - 2 * NEAR_HOPS; j <= i + 2 * NEAR_HOPS; j++) {
                held &= Math.abs(f0.at(j * HOP_SECONDS) - hz) < 0.06 * hz;
            }
            double usual = Arrays.stream(before, i - NEAR_HOPS, i + NEAR_HOPS + 1)
                    .max()
                    .orElseThrow();
            if (held
                    && betweenHarmonicsDb(shifted, rate, i * HOP_SECONDS, ratio * hz)
                            > Math.max(AUDIBLE_DB, usual + NEW_DB)) {
                jumps++;
                i += 2 * NEAR_HOPS;
            }
        }
        return jumps;
    }

    /** The power at 1/2, 3/2 and 5/2 times F0 over that at 1, 2 and 3 times, under a Blackman window. */
    private static double betweenHarmonicsDb(float[] sound, int rate, double seconds, double f0) {
        if (f0 == 0) {
            return 0;
        }
        int reach = (int) (WINDOW_PERIODS / 2 * rate / f0);
        int centre = (int) (seconds * rate);
        double[] re = new double[6];
        double[] im = new double[6];
        for (int n = Math.max(-reach, -centre); n <= reach && centre + n < sound.length; n++) {
            double slow = Math.cos(Math.PI * n / reach);
            double cos = Math.cos(Math.PI * f0 * n / rate);
            double sin = Math.sin(Math.PI * f0 * n / rate);
            double x = sound[centre + n] * (0.34 + slow * (0.5 + 0.16 * slow));
            double y = 0;
            for (int k = 0; k < re.length; k++) {
                double turned = x * cos - y * sin;
                y = x * sin + y * cos;
                x = turned;
                re[k] += x;
                im[k] += y;
            }
        }
        double[] powers = new double[2];
        for (int k = 0; k < re.length; k++) {
            powers[k % 2] += re[k] * re[k] + im[k] * im[k];
        }
        return 10 * Math.log10(powers[0] / powers[1]);
    }

    private static float[] filtered(float[] sound, int rate, DoubleUnaryOperator gain) {
        double[][] parts = spectrum(sound, sound.length + rate / 4);
        int size = parts[0].length;
        for (int k = 0; k < size; k++) {
            double factor = gain.applyAsDouble((double) Math.min(k, size - k) * rate / size);
            parts[0][k] *= factor;
            parts[1][k] *= factor;
        }
        return samples(parts, sound.length);
    }

    /** Rises from 0 at -1/2 to 1 at 1/2. */
    private static double edge(double x) {
        return 0.5 + 0.5 * Math.sin(Math.PI * Math.max(-0.5, Math.min(0.5, x)));
    }

    private static double[][] spectrum(float[] sound, int leastSize) {
        double[][] parts = new double[2][2 * Integer.highestOneBit(leastSize)];
        for (int n = 0; n < sound.length; n++) {
            parts[0][n] = sound[n];
        }
        FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.FORWARD);
        return parts;
    }

    private static float[] samples(double[][] spectrum, int length) {
        FastFourierTransformer.transformInPlace(spectrum, DftNormalization.STANDARD, TransformType.INVERSE);
        float[] sound = new float[length];
        for (int n = 0; n < length; n++) {
            sound[n] = (float) spectrum[0][n];
        }
        return sound;
    }
}
