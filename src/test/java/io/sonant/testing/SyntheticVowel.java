package io.sonant.testing;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/** A vowel of 0.8 s from a cascade of resonators, whose formants are known at every time. */
public final class SyntheticVowel {
    public static final int RATE = 16_000;
    public static final double SECONDS = 0.8;

    /** A man's F1 to F3 in ten vowels. */
    private static final double[][] VOWELS = {
        {280, 2250, 2950}, {400, 1950, 2550}, {550, 1800, 2500}, {680, 1680, 2450}, {740, 1120, 2480},
        {580, 880, 2450}, {450, 1050, 2300}, {320, 900, 2250}, {630, 1220, 2420}, {480, 1360, 1720}
    };

    private final Random random;
    private final double scale;
    private final double[] from;
    private final double[] to;
    private final double[] bandwidths;
    private final float[] samples;

    /** What makes the vowel hard. All but the second have vibrato. */
    public enum Kind {
        VIBRATO,
        NO_VIBRATO,
        /** With a nasal's pole and zero. */
        NASAL,
        /** Rosenberg's pulses in place of filtered impulses. */
        GLOTTAL_PULSES,
        /** Those pulses with aspiration 15 to 25 dB under them. */
        BREATH,
        /** It glides to another vowel from 0.3 to 0.5 s. */
        DIPHTHONG
    }

    /** A voice whose formants are {@code scale} times a man's: about 1.15 for a woman and 1.3 for a child. */
    public SyntheticVowel(long seed, Kind kind, double f0, double scale) {
        random = new Random(seed * 7919 + kind.ordinal());
        this.scale = scale;
        from = drawFormants();
        to = from.clone();
        if (kind == Kind.DIPHTHONG) {
            System.arraycopy(drawFormants(), 0, to, 0, 3);
        }
        bandwidths = new double[from.length];
        Arrays.setAll(bandwidths, i -> (70 + 45 * i) * random.nextDouble(0.75, 1.3));
        double[] sound = source(kind, Voices.vibrato(f0, kind == Kind.NO_VIBRATO ? 0 : random.nextDouble(30, 90), 5.5));
        for (int i = from.length - 1; i >= 0; i--) {
            int formant = i;
            resonate(sound, time -> hz(formant, time), bandwidths[i]);
        }
        if (kind == Kind.NASAL) {
            double pole = random.nextBoolean() ? 270 : random.nextDouble(850, 1100);
            resonate(sound, time -> pole, 150);
            antiresonate(sound, pole + random.nextDouble(100, 300), 150);
        }
        double peak = Arrays.stream(sound).map(Math::abs).max().orElseThrow();
        samples = new float[sound.length];
        for (int n = 0; n < sound.length; n++) {
            samples[n] = (float) (0.5 * sound[n] / peak);
        }
    }

    public float[] samples() {
        return samples.clone();
    }

    /** A formant, counted from 0. */
    public double hz(int formant, double seconds) {
        return from[formant] + (to[formant] - from[formant]) * Math.max(0, Math.min(1, (seconds - 0.3) / 0.2));
    }

    public double bandwidth(int formant) {
        return bandwidths[formant];
    }

    /** The frequency under which it has five formants. */
    public double ceiling() {
        return 5000 * scale;
    }

    private double[] drawFormants() {
        double[] vowel = VOWELS[random.nextInt(VOWELS.length)];
        double[] hz = new double[(int) (RATE / 2000.0 / scale + 0.3)];
        Arrays.setAll(hz, i -> (i < 3 ? vowel[i] : 1000 * i + 500) * scale * random.nextDouble(0.96, 1.04));
        return hz;
    }

    private double[] source(Kind kind, DoubleUnaryOperator f0) {
        double[] source = new double[(int) (SECONDS * RATE)];
        if (kind != Kind.GLOTTAL_PULSES && kind != Kind.BREATH) {
            float[] impulses = Voices.harmonics(RATE, SECONDS, f0, hz -> 1, 0.49 * RATE);
            for (int n = 1; n < source.length; n++) {
                source[n] = impulses[n] + 0.95 * source[n - 1];
            }
            return source;
        }
        double open = random.nextDouble(0.45, 0.75);
        double rise = open * random.nextDouble(0.6, 0.75);
        double phase = 0;
        double before = 0;
        for (int n = 0; n < source.length; n++) {
            phase = (phase + f0.applyAsDouble((double) n / RATE) / RATE) % 1;
            double flow = phase < rise
                    ? 0.5 - 0.5 * Math.cos(Math.PI * phase / rise)
                    : Math.cos(Math.PI / 2 * Math.min(1, (phase - rise) / (open - rise)));
            source[n] = flow - before;
            before = flow;
        }
        double level = Math.sqrt(Arrays.stream(source).map(x -> x * x).average().orElseThrow());
        double noise = kind == Kind.BREATH ? level * Math.pow(10, -random.nextDouble(15, 25) / 20) : 0;
        Arrays.setAll(source, n -> source[n] + noise * random.nextGaussian());
        return source;
    }

    private static void resonate(double[] sound, DoubleUnaryOperator hz, double bandwidth) {
        double radius = Math.exp(-Math.PI * bandwidth / RATE);
        for (int n = 2; n < sound.length; n++) {
            double b = 2 * radius * Math.cos(2 * Math.PI * hz.applyAsDouble((double) n / RATE) / RATE);
            sound[n] = (1 - b + radius * radius) * sound[n] + b * sound[n - 1] - radius * radius * sound[n - 2];
        }
    }

    private static void antiresonate(double[] sound, double hz, double bandwidth) {
        double radius = Math.exp(-Math.PI * bandwidth / RATE);
        double b = 2 * radius * Math.cos(2 * Math.PI * hz / RATE);
        for (int n = sound.length - 1; n >= 2; n--) {
            sound[n] += radius * radius * sound[n - 2] - b * sound[n - 1];
        }
        sound[0] = 0;
        sound[1] = 0;
    }
}
