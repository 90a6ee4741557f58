package io.sonant.internal.vocoder;

import io.sonant.data.SonantException;
import io.sonant.internal.dsp.batch.LogCoding;
import java.util.function.Consumer;

/**
 * Checks arrays that users have edited or a model has predicted, block by block, and names the first bad value. Every
 * message starts with the array's name, which is its file if it has one.
 */
final class ValueChecks {
    /** 240 dB over full scale. More would overflow float32 on the way to sound. */
    private static final float MAX_POWER = 1e24f;

    /** A model that predicts aperiodicity overshoots a little; far more than 1 is some other quantity. */
    private static final float MAX_APERIODICITY = 2;

    private static final float MAX_BAP_DB = 6;

    private static final double LOWEST_LIKELY_HZ = 20;

    private ValueChecks() {}

    static RowSource envelope(String name, RowSource rows, int bins) {
        return (first, count) -> {
            float[] values = rows.read(first, count);
            int bad = firstOutside(values, MAX_POWER);
            if (bad >= 0) {
                String remedy = values[bad] < 0
                        ? "an envelope is power, not dB or a logarithm, so it cannot be negative"
                        : "an envelope is finite power, from 0 to 1e24 with full scale at 1";
                throw failure(name, values[bad], first + bad / bins, "bin " + bad % bins, remedy);
            }
            return values;
        };
    }

    /** Aperiodicity as it is, which may be a little over 1. */
    static RowSource ratios(String name, RowSource rows, int bins) {
        return (first, count) -> requireRatios(name, rows.read(first, count), first, bins);
    }

    /** Values a little over 1 count as 1, and each block that has them warns. */
    static RowSource aperiodicity(String name, RowSource rows, int bins, Consumer<String> warnings) {
        return (first, count) -> {
            float[] values = rows.read(first, count);
            if (firstOutside(values, 1) < 0) {
                return values;
            }
            requireRatios(name, values, first, bins);
            warnings.accept(name + ": values over 1 are taken as 1, which is all noise");
            for (int i = 0; i < values.length; i++) {
                values[i] = Math.min(values[i], 1);
            }
            return values;
        };
    }

    /** Aperiodicity in coded bands. */
    static RowSource bap(String name, RowSource rows, int bands) {
        return (first, count) -> {
            float[] values = rows.read(first, count);
            for (int i = 0; i < values.length; i++) {
                if (!(values[i] <= MAX_BAP_DB && Float.isFinite(values[i]))) {
                    String remedy = "bap is in dB, finite and up to 0; undo any normalisation";
                    throw failure(name, values[i], first + i / bands, "band " + i % bands, remedy);
                }
            }
            return values;
        };
    }

    /** The envelopes of a code, such as mel-cepstra. */
    static RowSource decoded(String name, RowSource cepstra, LogCoding coding) {
        int columns = coding.size();
        return (first, count) -> {
            float[] values = cepstra.read(first, count);
            for (int i = 0; i < values.length; i++) {
                if (!(Math.abs(values[i]) < MAX_POWER)) {
                    String remedy = "coefficients must be finite";
                    throw failure(name, values[i], first + i / columns, "coefficient " + i % columns, remedy);
                }
            }
            float[] envelopes = coding.decode(values);
            int bad = firstOutside(envelopes, MAX_POWER);
            if (bad >= 0) {
                throw new SonantException(name + ": frame " + (first + bad / (envelopes.length / count))
                        + " decodes to a power over 1e24; undo any normalisation of the coefficients");
            }
            return envelopes;
        };
    }

    /** F0 per frame, which must stay under half the rate when it is multiplied by {@code pitch}. NaN is unvoiced. */
    static float[] f0(String name, float[] hz, int rate, double pitch, Consumer<String> warnings) {
        int low = -1;
        for (int frame = 0; frame < hz.length; frame++) {
            hz[frame] = Float.isNaN(hz[frame]) ? 0 : hz[frame];
            if (!(hz[frame] >= 0 && hz[frame] * pitch < rate / 2.0)) {
                String remedy = hz[frame] > 0
                        ? "F0 times the pitch factor of " + pitch + " must be under half the rate of " + rate + " Hz"
                        : "give F0 in Hz, and 0 where unvoiced";
                throw new SonantException(name + ": frame " + frame + " is " + describe(hz[frame]) + "; " + remedy);
            }
            low = low < 0 && hz[frame] > 0 && hz[frame] < LOWEST_LIKELY_HZ ? frame : low;
        }
        if (low >= 0) {
            warnings.accept(name + ": frame " + low + " is " + hz[low]
                    + " Hz, which will sound as clicks; give F0 in Hz, not its logarithm, and 0 where unvoiced");
        }
        return hz;
    }

    private static float[] requireRatios(String name, float[] values, int first, int bins) {
        int bad = firstOutside(values, MAX_APERIODICITY);
        if (bad >= 0) {
            String remedy = "aperiodicity is a ratio of amplitudes from 0 to 1, not dB";
            throw failure(name, values[bad], first + bad / bins, "bin " + bad % bins, remedy);
        }
        return values;
    }

    private static int firstOutside(float[] values, float most) {
        for (int i = 0; i < values.length; i++) {
            if (!(values[i] >= 0 && values[i] <= most)) {
                return i;
            }
        }
        return -1;
    }

    private static SonantException failure(String name, float value, int frame, String column, String remedy) {
        return new SonantException(
                name + ": frame " + frame + ", " + column + " is " + describe(value) + "; " + remedy);
    }

    private static String describe(float value) {
        return value < 0 ? "negative (" + value + ")" : Float.toString(value);
    }
}
