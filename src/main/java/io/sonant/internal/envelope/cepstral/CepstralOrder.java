package io.sonant.internal.envelope.cepstral;

import java.util.OptionalDouble;

/**
 * The order of a cepstrum for an F0: a factor times the usual order, rate / (2 F0), which is all that the harmonics of
 * one frame can determine.
 *
 * @param factor the multiple of the usual order
 * @param leastSeconds the order never falls under this quefrency
 */
record CepstralOrder(double factor, double leastSeconds) {
    /** For one frame. */
    static final CepstralOrder USUAL = new CepstralOrder(1, 0);

    /**
     * For many frames: the paper's 1.4. Above 175 Hz that would cut the cepstrum off while a formant still rings, and
     * blunt the peaks that vibrato has traced.
     */
    static final CepstralOrder POOLED = new CepstralOrder(1.4, 0.004);

    /** Exactly the factor that the user asked for, if any. */
    CepstralOrder unless(OptionalDouble chosen) {
        return chosen.isPresent() ? new CepstralOrder(chosen.getAsDouble(), 0) : this;
    }

    /** The order, which stays under half the FFT size. */
    int at(double f0, int rate, int fftSize) {
        return (int) Math.min(fftSize / 2 - 1, rate * Math.max(factor * 0.5 / f0, leastSeconds));
    }
}
