package io.sonant.internal.plot;

import io.sonant.internal.envelope.EnvelopeEstimator;

/**
 * Power spectra of a recording's frames, computed or saved.
 *
 * @param label what they are, for a caption or a legend
 * @param bins how many values span 0 Hz to half the rate
 * @param blockFrames how many frames to ask for at once
 */
record Spectra(String label, int bins, int blockFrames, Rows rows) {
    /** Gives [count][bins], from any thread. */
    interface Rows {
        float[] read(int firstFrame, int count);
    }

    static Spectra of(String label, int bins, EnvelopeEstimator estimator) {
        return new Spectra(label, bins, estimator.blockFrames(), estimator::estimate);
    }

    /** Power in dB. What is not a positive number, as in an edited array, is NaN and is not drawn. */
    static double decibels(double power) {
        return power > 0 && Double.isFinite(power) ? 10 * Math.log10(power) : Double.NaN;
    }
}
