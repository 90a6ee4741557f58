package io.sonant.internal.vocoder;

/**
 * Consecutive frames of a {@link Score}, split into periodic power, envelope * (1 - aperiodicity^2), and noise power,
 * envelope * aperiodicity^2, on the bins of the synthesis and with the formants moved.
 */
final class FrameBlock {
    /** A minimum phase needs a logarithm, so bands that were set to zero stay this far under the frame's peak. */
    private static final float RELATIVE_FLOOR = 1e-12f;

    private final int first;
    private final int last;
    private final float[][] periodic;
    private final float[][] noise;

    /** Reads the frames from {@code first} to {@code last}, both included. */
    FrameBlock(Score score, int first, int last, int bins, double formant) {
        this.first = first;
        this.last = last;
        int count = last - first + 1;
        float[] envelopes = score.envelope().read(first, count);
        float[] aperiodicities = score.aperiodicity().read(first, count);
        periodic = new float[count][];
        noise = new float[count][];
        float[] silence = new float[bins];
        double step = (score.bins() - 1.0) / (bins - 1);
        for (int i = 0; i < count; i++) {
            float[] power = resampled(envelopes, i * score.bins(), score.bins(), step / formant, bins);
            float floor = RELATIVE_FLOOR * peak(power);
            noise[i] = power;
            periodic[i] = silence;
            if (score.hz()[first + i] > 0) {
                periodic[i] = resampled(aperiodicities, i * score.bins(), score.bins(), step, bins);
                split(noise[i], periodic[i], floor);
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

    /** Reads one row at every {@code step} columns. Its last value holds beyond its end. */
    private static float[] resampled(float[] values, int offset, int columns, double step, int bins) {
        float[] row = new float[bins];
        if (step == 1 && columns == bins) {
            System.arraycopy(values, offset, row, 0, bins);
            return row;
        }
        for (int k = 0; k < bins; k++) {
            int column = Math.min((int) (k * step), columns - 2);
            float share = Math.min(1, (float) (k * step - column));
            row[k] = (1 - share) * values[offset + column] + share * values[offset + column + 1];
        }
        return row;
    }
}
