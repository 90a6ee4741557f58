package io.sonant.internal.harmonic.model;

/**
 * The harmonics at one instant: offset + sum over k of amplitudes[k - 1] cos(2 pi phases[k - 1]). The phases are
 * absolute, so a frame means the same whatever came before it, and blocks can be analysed apart. A frame of a recording
 * is never changed once it is made. A stream, which may not allocate, fills the same few frames again and again.
 */
public final class HarmonicFrame {
    private final float[] amplitudes;
    private final float[] phases;
    private double time;
    private double f0;
    private boolean voiced;
    private boolean joined;
    private float offset;
    private int count;

    /** A frame with as many harmonics as its arrays hold. */
    public HarmonicFrame(
            double time, double f0, boolean voiced, boolean joined, float offset, float[] amplitudes, float[] phases) {
        this.amplitudes = amplitudes;
        this.phases = phases;
        set(time, f0, voiced, joined, offset, amplitudes.length);
    }

    /** A frame with room for so many harmonics. */
    public HarmonicFrame(int capacity) {
        amplitudes = new float[capacity];
        phases = new float[capacity];
    }

    /** Sets all but the harmonics' own values. */
    public void set(double time, double f0, boolean voiced, boolean joined, float offset, int count) {
        this.time = time;
        this.f0 = f0;
        this.voiced = voiced;
        this.joined = joined;
        this.offset = offset;
        this.count = count;
    }

    /** In samples. */
    public double time() {
        return time;
    }

    /** In cycles a sample. It is linear between frames. */
    public double f0() {
        return f0;
    }

    /** Whether the harmonics are a voice's, or only a grid that describes noise. */
    public boolean voiced() {
        return voiced;
    }

    /** Whether the harmonics continue those of the frame before. If not, the two frames cross-fade. */
    public boolean joined() {
        return joined;
    }

    /** Harmonic 0: what lies below half of F0. */
    public float offset() {
        return offset;
    }

    /** Not negative. */
    public float[] amplitudes() {
        return amplitudes;
    }

    /** In turns. */
    public float[] phases() {
        return phases;
    }

    /** The number of harmonics. */
    public int count() {
        return count;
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
        return power(amplitudes, amplitudes.length);
    }

    /** The same for the first {@code count} of them. */
    public static double power(float[] amplitudes, int count) {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            sum += (double) amplitudes[k] * amplitudes[k];
        }
        return sum;
    }

    /** How many harmonics of an F0 in cycles a sample lie below half the rate. */
    public static int harmonicsBelowNyquist(double f0) {
        return Math.max(0, (int) Math.ceil(0.5 / f0 - 1e-6) - 1);
    }
}
