package io.sonant.internal.envelope.pooling;

import io.sonant.internal.dsp.batch.RowBatch;
import io.sonant.internal.envelope.allpole.DiscreteAllPole;

/**
 * Bends the lines between the knots of a {@link Polyline} into formants. At a high pitch vibrato leaves wide gaps between
 * the first harmonics, and a formant inside one shows only by its flanks. An all-pole model of the low band continues
 * those flanks. It is taken out of the knots and added to the lines through them, so the curve still meets every knot,
 * however poor the model. Belongs to one thread.
 */
final class FormantBridge {
    private static final double TOP_HZ = 5500;

    /** Knots that are closer add time and no knowledge. */
    private static final double LEAST_SPACING_HZ = 45;

    private static final int LEAST_KNOTS = 4;

    private final double binHz;
    private final int bins;
    private final double topHz;
    private final DiscreteAllPole allPole;
    private final double[] hz;
    private final double[] amplitudes;
    private final double[] model;

    /** For lines on the bins of an FFT of {@code size} points. */
    FormantBridge(int rate, int size) {
        binHz = (double) rate / size;
        bins = size / 2 + 1;
        int bandRate = (int) Math.min(2 * TOP_HZ, rate);
        topHz = bandRate / 2.0;
        allPole = new DiscreteAllPole(bandRate, DiscreteAllPole.usualOrder(bandRate));
        hz = new double[bins];
        amplitudes = new double[bins];
        model = new double[bins];
    }

    /** Writes the bent lines to one frame of a batch, as ln power. The knots are changed. */
    void write(Polyline line, RowBatch rows, int frame) {
        int count = collect(line);
        if (count < LEAST_KNOTS) {
            line.write(rows, frame);
            return;
        }
        int last = Math.min(bins - 1, (int) (hz[count - 1] / binHz));
        for (int bin = 0; bin <= last; bin++) {
            model[bin] = bin * binHz;
        }
        allPole.fit(hz, amplitudes, count).amplitudes(model, last + 1, model);
        // Counted from its value at the last knot, the model is 0 over the rest of the band.
        for (int bin = 0; bin <= last; bin++) {
            model[bin] = 2 * Math.log(model[bin] / model[last]);
        }
        for (int knot = 0; knot < line.knots() && line.position(knot) < last; knot++) {
            double position = Math.max(0, line.position(knot));
            int below = (int) position;
            line.lower(knot, model[below] + (position - below) * (model[below + 1] - model[below]));
        }
        line.write(rows, frame);
        for (int bin = 0; bin < last; bin++) {
            rows.add(frame, bin, (float) model[bin]);
        }
    }

    /** Takes the knots of the low band as components, without the artificial one at 0 Hz. */
    private int collect(Polyline line) {
        int count = 0;
        double previous = 2 * binHz;
        for (int knot = 0; knot < line.knots() && line.position(knot) * binHz < topHz; knot++) {
            double frequency = line.position(knot) * binHz;
            if (frequency >= previous + LEAST_SPACING_HZ) {
                hz[count] = frequency;
                amplitudes[count++] = Math.exp(line.height(knot) / 2);
                previous = frequency;
            }
        }
        return count;
    }
}
