package io.sonant.internal.dsp;

/** The causal form of {@link Rumble}: a Butterworth high-pass of the second order. An offset at a stream's start makes no step. */
public final class HighPass {
    /** The tail ends here, rather than die away through the slow subnormals. */
    private static final double NEGLIGIBLE = 1e-15;

    private final double gain;
    private final double feedback;
    private final double olderFeedback;
    private boolean hasStarted;
    private double input;
    private double olderInput;
    private double output;
    private double olderOutput;

    /** With the cut-off in cycles a sample. */
    public HighPass(double cutoff) {
        double tan = Math.tan(Math.PI * cutoff);
        gain = 1 / (1 + Math.sqrt(2) * tan + tan * tan);
        feedback = 2 * (1 - tan * tan) * gain;
        olderFeedback = -(1 - Math.sqrt(2) * tan + tan * tan) * gain;
    }

    /** Filters the next sample. */
    public float next(float sample) {
        if (!hasStarted) {
            hasStarted = true;
            input = sample;
            olderInput = sample;
        }
        double next = gain * (sample - 2 * input + olderInput) + feedback * output + olderFeedback * olderOutput;
        boolean hasEnded = Math.abs(next) + Math.abs(output) < NEGLIGIBLE;
        olderInput = input;
        input = sample;
        olderOutput = hasEnded ? 0 : output;
        output = hasEnded ? 0 : next;
        return (float) output;
    }

    /** Starts a new stream. */
    public void clear() {
        hasStarted = false;
        output = 0;
        olderOutput = 0;
    }
}
