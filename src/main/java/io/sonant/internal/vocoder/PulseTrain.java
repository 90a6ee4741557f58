package io.sonant.internal.vocoder;

/**
 * The times of the pulses: where the integral of F0 passes a whole number, exactly and so between samples. F0 is linear
 * between voiced frames, and level from a voiced frame to an unvoiced one. Immutable.
 */
final class PulseTrain {
    /** The phase at an unvoiced frame. The first pulse then stands in the middle of the period whose power it has. */
    private static final float ONSET = 0.5f;

    private final float[] hz;
    private final double cyclesPerHz;
    private final double hop;

    /** The share of a period that has passed at each frame, which lets any block start on its own. */
    private final float[] phases;

    /** Takes one pulse: its position and its period, both in samples. */
    @FunctionalInterface
    interface Sink {
        void pulse(double position, double period);
    }

    /** The pulses of F0 times {@code pitch}, with frames {@code hop} samples apart. */
    PulseTrain(float[] hz, double pitch, int rate, double hop) {
        this.hz = hz;
        this.hop = hop;
        cyclesPerHz = pitch * hop / rate;
        phases = new float[hz.length];
        phases[0] = 1;
        for (int frame = 0; frame < hz.length - 1; frame++) {
            double end = phases[frame] + (cyclesAt(frame, frame + 1) + cyclesAt(frame + 1, frame)) / 2;
            phases[frame + 1] = hz[frame + 1] > 0 ? (float) (end - Math.floor(end)) : ONSET;
        }
    }

    /** Hands over the pulses from sample {@code from} to before {@code to}, in order. */
    void forEach(long from, long to, Sink sink) {
        int last = hz.length - 1;
        for (int frame = Math.max(0, (int) (from / hop) - 1); frame <= last && frame * hop < to; frame++) {
            int next = Math.min(frame + 1, last);
            double speed = cyclesAt(frame, next);
            double endSpeed = cyclesAt(next, frame);
            double end = phases[frame] + (speed + endSpeed) / 2;
            for (int cycle = 1; speed > 0 && cycle <= end; cycle++) {
                double toGo = (double) cycle - phases[frame];
                double speedThere = Math.sqrt(Math.max(0, speed * speed + 2 * (endSpeed - speed) * toGo));
                double position = (frame + 2 * toGo / (speed + speedThere)) * hop;
                if (position >= from && position < to) {
                    sink.pulse(position, hop / Math.max(speedThere, Math.min(speed, endSpeed)));
                }
            }
        }
    }

    /** Periods per hop at a frame, or at its neighbour if it is unvoiced. */
    private double cyclesAt(int frame, int neighbour) {
        return cyclesPerHz * (hz[frame] > 0 ? hz[frame] : hz[neighbour]);
    }
}
