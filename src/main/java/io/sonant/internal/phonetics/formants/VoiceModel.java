package io.sonant.internal.phonetics.formants;

import io.sonant.internal.dsp.batch.ArrayMath;
import io.sonant.internal.dsp.matrix.NormalEquations;

/**
 * The source-filter model of a voice's harmonics. Up to a gain, harmonic
 * h at frequency f has the power
 *
 * <pre>
 * P = exp(tilt ln(f / 500) + bend (f / ceiling)^2 + [h = 1] pulse) / product of R_i(f) + exp(floor)
 * R_i(f) = (1 - f^2 / W_i)^2 + (f B_i / W_i)^2,   W_i = F_i^2 + B_i^2 / 4
 * </pre>
 *
 * Five resonances F_i with bandwidths B_i lie under the ceiling, and a sixth stands for those above it. The other terms
 * keep the resonances from being spent on the source: its slope, the strong or weak first harmonic that the shape of the
 * glottal pulse gives, and noise. The parameters are ln F_i, ln B_i and those four. Belongs to one thread.
 */
final class VoiceModel {
    static final int RESONANCES = 6;

    /** The index of ln B_1. The sixth bandwidth is fixed. */
    static final int BANDWIDTH = RESONANCES;

    static final int TILT = BANDWIDTH + RESONANCES - 1;
    static final int BEND = TILT + 1;
    static final int PULSE = BEND + 1;
    static final int FLOOR = PULSE + 1;
    static final int PARAMETERS = FLOOR + 1;

    private static final double LAST_BANDWIDTH_HZ = 500;
    private static final double TILT_PIVOT_HZ = 500;

    private double ceiling;
    private final TracedPoints points;
    private final ArrayMath math = new ArrayMath();
    private final float[] logHz = new float[TracedPoints.CAPACITY];
    private final double[] squares = new double[TracedPoints.CAPACITY];
    private final double[] pulses = new double[TracedPoints.CAPACITY];
    private final float[] lnPower = new float[TracedPoints.CAPACITY];
    private final double[] product = new double[TracedPoints.CAPACITY];
    private final double[] voicedShare = new double[TracedPoints.CAPACITY];
    private final double[] inverseW = new double[RESONANCES];
    private final double[] damping = new double[RESONANCES];
    private final double[] byFrequency = new double[TracedPoints.CAPACITY];
    private final double[] byBandwidth = new double[TracedPoints.CAPACITY];

    VoiceModel(TracedPoints points) {
        this.points = points;
    }

    /** Call it when the points have changed. */
    void prepare(double ceilingHz) {
        ceiling = ceilingHz;
        for (int j = 0; j < points.count(); j++) {
            logHz[j] = (float) (points.hz[j] / TILT_PIVOT_HZ);
            squares[j] = points.hz[j] * points.hz[j];
            pulses[j] = 0;
        }
        math.log(logHz, 0, points.count(), Float.MIN_NORMAL);
        for (int group = 0; group < points.groups; group++) {
            pulses[points.starts[group]] = 1;
        }
    }

    /** ln P at each point. The array is used again by the next call. */
    float[] evaluate(double[] parameters) {
        int count = points.count();
        double bend = parameters[BEND] / (ceiling * ceiling);
        for (int j = 0; j < count; j++) {
            lnPower[j] = (float) (parameters[TILT] * logHz[j] + bend * squares[j] + parameters[PULSE] * pulses[j]);
            product[j] = 1;
        }
        math.exp(lnPower, 0, count);
        for (int i = 0; i < RESONANCES; i++) {
            double bandwidth = i < RESONANCES - 1
                    ? Math.exp(2 * parameters[BANDWIDTH + i])
                    : LAST_BANDWIDTH_HZ * LAST_BANDWIDTH_HZ;
            double inverse = 1 / (Math.exp(2 * parameters[i]) + bandwidth / 4);
            double loss = bandwidth * inverse;
            inverseW[i] = inverse;
            damping[i] = loss;
            for (int j = 0; j < count; j++) {
                double u = squares[j] * inverse;
                product[j] *= (1 - u) * (1 - u) + u * loss;
            }
        }
        double floor = Math.exp(parameters[FLOOR]);
        for (int j = 0; j < count; j++) {
            double voiced = lnPower[j] / product[j];
            voicedShare[j] = voiced / (voiced + floor);
            lnPower[j] = (float) (voiced + floor);
        }
        math.log(lnPower, 0, count, Float.MIN_NORMAL);
        return lnPower;
    }

    /** Writes the derivatives of ln P, for the parameters that were last evaluated, as one row for each point. */
    void differentiate(NormalEquations equations) {
        int count = points.count();
        for (int i = 0; i < RESONANCES; i++) {
            double inverse = inverseW[i];
            double loss = damping[i];
            for (int j = 0; j < count; j++) {
                double u = squares[j] * inverse;
                double scale = 2 * voicedShare[j] * u / ((1 - u) * (1 - u) + u * loss);
                double byW = 2 * scale * (loss - (1 - u));
                byFrequency[j] = byW * (1 - loss / 4);
                byBandwidth[j] = byW * loss / 4 - scale * loss;
            }
            for (int j = 0; j < count; j++) {
                equations.set(j, i, byFrequency[j]);
                if (i < RESONANCES - 1) {
                    equations.set(j, BANDWIDTH + i, byBandwidth[j]);
                }
            }
        }
        double perSquare = 1 / (ceiling * ceiling);
        for (int j = 0; j < count; j++) {
            equations.set(j, TILT, voicedShare[j] * logHz[j]);
            equations.set(j, BEND, voicedShare[j] * squares[j] * perSquare);
            equations.set(j, PULSE, voicedShare[j] * pulses[j]);
            equations.set(j, FLOOR, 1 - voicedShare[j]);
        }
    }
}
