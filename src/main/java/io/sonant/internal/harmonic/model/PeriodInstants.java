package io.sonant.internal.harmonic.model;

import java.util.Arrays;

/**
 * The analysis instants of one block, with the F0 curve through them and its integral, the fundamental's phase. Times
 * are in samples, F0 in cycles a sample and phase in cycles.
 */
final class PeriodInstants {
    double[] time = new double[256];
    double[] f0 = new double[256];
    double[] phase = new double[256];
    boolean[] voiced = new boolean[256];
    int count;

    /** Appends an instant, later than the last. */
    void add(double at, double cyclesPerSample, boolean isVoiced) {
        if (count == time.length) {
            time = Arrays.copyOf(time, 2 * count);
            f0 = Arrays.copyOf(f0, 2 * count);
            phase = Arrays.copyOf(phase, 2 * count);
            voiced = Arrays.copyOf(voiced, 2 * count);
        }
        time[count] = at;
        f0[count] = cyclesPerSample;
        voiced[count] = isVoiced;
        integrateTo(count++);
    }

    /** The same curve with one more instant halfway through every voiced span of over {@code longest} samples. */
    PeriodInstants halved(double longest) {
        PeriodInstants more = new PeriodInstants();
        for (int i = 0; i < count; i++) {
            if (i > 0 && voiced[i - 1] && time[i] - time[i - 1] > longest) {
                more.add((time[i - 1] + time[i]) / 2, (f0[i - 1] + f0[i]) / 2, voiced[i]);
            }
            more.add(time[i], f0[i], voiced[i]);
        }
        return more;
    }

    /** Brings the phase up to date after a change of F0. */
    void integrate() {
        for (int i = 0; i < count; i++) {
            integrateTo(i);
        }
    }

    /** The last instant at or before a phase, searching from {@code near}; never the very last, never below 0. */
    int before(double cycles, int near) {
        int i = Math.min(near, count - 2);
        while (i > 0 && phase[i] > cycles) {
            i--;
        }
        while (i < count - 2 && phase[i + 1] <= cycles) {
            i++;
        }
        return i;
    }

    /** F0 at a phase between instant i and the next. */
    double f0At(double cycles, int i) {
        // Where F0 is linear in time, its square is linear in phase.
        double share = (cycles - phase[i]) / (phase[i + 1] - phase[i]);
        return Math.sqrt(f0[i] * f0[i] + share * (f0[i + 1] * f0[i + 1] - f0[i] * f0[i]));
    }

    /** The time of a phase between instant i and the next. */
    double timeAt(double cycles, int i) {
        return time[i] + 2 * (cycles - phase[i]) / (f0[i] + f0At(cycles, i));
    }

    private void integrateTo(int i) {
        phase[i] = i == 0 ? 0 : phase[i - 1] + (f0[i - 1] + f0[i]) / 2 * (time[i] - time[i - 1]);
    }
}
