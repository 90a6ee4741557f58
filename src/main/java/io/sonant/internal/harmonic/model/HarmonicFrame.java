package io.sonant.internal.harmonic.model;

/**
 * The harmonics at one instant: offset + sum over k of amplitudes[k - 1] cos(2 pi phases[k - 1]). The phases are
 * absolute, so a frame means the same whatever came before it, and blocks can be analysed apart. Nobody changes the
 * arrays.
 *
 * @param time in samples
 * @param f0 in cycles a sample; it is linear between frames
 * @param voiced whether the harmonics are a voice's, or only a grid that describes noise
 * @param joined whether the harmonics continue those of the frame before; if not, the two frames cross-fade
 * @param offset harmonic 0: what lies below half of F0
 * @param amplitudes not negative
 * @param phases in turns
 */
@SuppressWarnings("ArrayRecordComponent") // Frames are never compared.
public record HarmonicFrame(
        double time, double f0, boolean voiced, boolean joined, float offset, float[] amplitudes, float[] phases) {
    /** The number of harmonics. */
    public int count() {
        return amplitudes.length;
    }

    /** This frame with other harmonics. */
    public HarmonicFrame with(float[] newAmplitudes, float[] newPhases) {
        return new HarmonicFrame(time, f0, voiced, joined, offset, newAmplitudes, newPhases);
    }

    /** The integral of F0 from this frame to a later one. */
    public double cyclesUntil(HarmonicFrame next) {
        return (f0 + next.f0) / 2 * (next.time - time);
    }

    /** Twice the mean square of harmonics with these amplitudes. */
    public static double power(float[] amplitudes) {
        double sum = 0;
        for (float amplitude : amplitudes) {
            sum += (double) amplitude * amplitude;
        }
        return sum;
    }

    /** How many harmonics of an F0 in cycles a sample lie below half the rate. */
    public static int harmonicsBelowNyquist(double f0) {
        return Math.max(0, (int) Math.ceil(0.5 / f0 - 1e-6) - 1);
    }
}
