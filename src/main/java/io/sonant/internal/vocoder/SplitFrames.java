package io.sonant.internal.vocoder;

/**
 * Consecutive frames of a {@link Score}, split into periodic power, envelope * (1 - aperiodicity^2), and noise power,
 * envelope * aperiodicity^2, on the bins of the synthesis and with the formants moved.
 */
final class SplitFrames {
    /** A minimum phase needs a logarithm, so bands that were set to zero stay this far under the frame's peak. */
    private static final float RELATIVE_FLOOR = 1e-12f;

    /** 20 dB. More would only raise the floor of an envelope that the new harmonics miss altogether. */
    private static final double MOST_GAIN = 100;

    private final int first;
    private final int last;
    private final float[][] periodic;
    private final float[][] noise;

    /** Reads the frames from {@code first} to {@code last}, both included. */
    SplitFrames(Score score, int first, int last, int bins, double formant, double pitch) {
        this.first = first;
        this.last = last;
        int count = last - first + 1;
        float[] envelopes = score.envelope().read(first, count);
        float[] aperiodicities = score.aperiodicity().read(first, count);
        periodic = new float[count][];
        noise = new float[count][];
        float[] silence = new float[bins];
        double step = (score.bins() - 1.0) / (bins - 1);
        Resampling moved = new Resampling(score.bins(), step / formant, bins);
        Resampling unmoved = new Resampling(score.bins(), step, bins);
        for (int i = 0; i < count; i++) {
            float[] power = moved.row(envelopes, i);
            float floor = RELATIVE_FLOOR * peak(power);
            noise[i] = power;
            periodic[i] = silence;
            if (score.hz()[first + i] > 0) {
                periodic[i] = unmoved.row(aperiodicities, i);
                split(noise[i], periodic[i], floor);
                if (pitch != 1) {
                    keepPower(periodic[i], score.hz()[first + i] * 2.0 * (bins - 1) / score.rate(), pitch);
                }
            } else {
                raise(power, floor);
            }
        }
    }

    /** The periodic power at a position in frames. It fades to zero at an unvoiced frame. */
    void periodicAt(double frame, float[] power) {
        blend(periodic, frame, power);
    }

    /** The noise power at a position in frames. */
    void noiseAt(double frame, float[] power) {
        blend(noise, frame, power);
    }

    private void blend(float[][] rows, double frame, float[] power) {
        double position = Math.max(0, Math.min(frame, last) - first);
        float[] before = rows[(int) position];
        float[] after = rows[(int) Math.ceil(position)];
        float share = (float) (position - (int) position);
        for (int k = 0; k < power.length; k++) {
            power[k] = (1 - share) * before[k] + share * after[k];
        }
    }

    /** In place: power becomes noise power, and aperiodicity becomes periodic power. */
    private static void split(float[] power, float[] aperiodicity, float floor) {
        for (int k = 0; k < power.length; k++) {
            float noisePower = power[k] * (aperiodicity[k] * aperiodicity[k]);
            aperiodicity[k] = power[k] - noisePower + floor;
            power[k] = noisePower + floor;
        }
    }

    /** A sharp envelope gives other harmonics another power, since they meet or miss its peaks. */
    private static void keepPower(float[] power, double spacing, double pitch) {
        double gain = harmonicPower(power, spacing) / harmonicPower(power, pitch * spacing);
        float limited = (float) Math.max(1 / MOST_GAIN, Math.min(MOST_GAIN, gain));
        for (int k = 0; k < power.length; k++) {
            power[k] *= limited;
        }
    }

    private static double harmonicPower(float[] power, double spacing) {
        double sum = Double.MIN_NORMAL;
        double step = Math.max(1, spacing);
        for (double bin = step; bin < power.length - 1; bin += step) {
            sum += step * (power[(int) bin] + (bin - (int) bin) * (power[(int) bin + 1] - power[(int) bin]));
        }
        return sum;
    }

    private static void raise(float[] power, float floor) {
        for (int k = 0; k < power.length; k++) {
            power[k] += floor;
        }
    }

    private static float peak(float[] power) {
        int bits = 0;
        for (float value : power) {
            bits = Math.max(bits, Float.floatToRawIntBits(value));
        }
        return Float.intBitsToFloat(bits);
    }

    /** Reads rows at every {@code step} columns. A row's last value holds beyond its end. */
    private static final class Resampling {
        private final int columns;
        private final int[] below;
        private final float[] shares;

        /** The step if it is whole and stays inside the row, as without a formant factor it mostly is; else 0. */
        private final int stride;

        Resampling(int columns, double step, int bins) {
            this.columns = columns;
            stride = step == (int) step && step * (bins - 1) < columns ? (int) step : 0;
            below = new int[bins];
            shares = new float[bins];
            for (int k = 0; stride == 0 && k < bins; k++) {
                below[k] = Math.min((int) (k * step), columns - 2);
                shares[k] = Math.min(1, (float) (k * step - below[k]));
            }
        }

        float[] row(float[] values, int index) {
            float[] row = new float[below.length];
            if (stride > 0) {
                pick(values, index * columns, row);
            } else {
                interpolate(values, index * columns, row);
            }
            return row;
        }

        private void pick(float[] values, int offset, float[] row) {
            for (int k = 0; k < row.length; k++) {
                row[k] = values[offset + k * stride];
            }
        }

        private void interpolate(float[] values, int offset, float[] row) {
            for (int k = 0; k < row.length; k++) {
                row[k] = (1 - shares[k]) * values[offset + below[k]] + shares[k] * values[offset + below[k] + 1];
            }
        }
    }
}
