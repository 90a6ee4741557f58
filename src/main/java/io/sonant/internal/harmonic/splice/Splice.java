package io.sonant.internal.harmonic.splice;

/**
 * What is copied around one instant of the output: y[n] = x[n - delay], or nothing. From one splice to the next the two
 * cross-fade, so between two with the same delay the output is the input's own samples.
 *
 * @param time in samples of the output
 * @param copies false where the harmonics have taken over
 * @param delay in samples
 * @param likeness the correlation with what the splice before it copies, from 0 to 1, by which the cross-fade keeps
 *     the level
 */
public record Splice(double time, boolean copies, long delay, double likeness) {
    /** Copies with a delay, in continuation of whatever came before. */
    public static Splice copy(double time, long delay) {
        return new Splice(time, true, delay, 1);
    }

    /** Copies nothing. */
    public static Splice none(double time) {
        return new Splice(time, false, 0, 1);
    }
}
