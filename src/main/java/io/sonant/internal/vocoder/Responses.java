package io.sonant.internal.vocoder;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;

import io.sonant.internal.dsp.ComplexKernels;
import io.sonant.internal.dsp.MinimumPhase;
import io.sonant.internal.simd.TileFft;
import io.sonant.internal.simd.TileMath;
import io.sonant.internal.simd.Tiles;

/**
 * Sends short excitations through minimum-phase filters, one filter each and 16 at a time, and adds the responses into
 * an array. An instance holds its scratch memory and belongs to one thread.
 */
final class Responses {
    /** Far under any sound, and far enough over the subnormal numbers, which are slow. */
    private static final float LEAST_POWER = 1e-30f;

    private final TileFft fft;
    private final MinimumPhase minimumPhase;
    private final float[] powers;
    private final float[] excitations;
    private final float[] responses;
    private final float[] filters;
    private final float[] spectra;
    private final float[] sound;
    private final int excitationLength;
    private final int[] starts = new int[LANES];
    private int lanes;

    /** Responses of {@code fftSize} samples to excitations of {@code excitationLength}, added into {@code sound}. */
    Responses(int fftSize, int excitationLength, float[] sound) {
        this.sound = sound;
        this.excitationLength = excitationLength;
        fft = new TileFft(fftSize);
        minimumPhase = new MinimumPhase(fft);
        powers = Tiles.allocate(fft.bins());
        excitations = fft.newSignal();
        responses = fft.newSignal();
        filters = fft.newSpectrum();
        spectra = fft.newSpectrum();
    }

    float[] newExcitation() {
        return new float[excitationLength];
    }

    float[] newPower() {
        return new float[fft.bins()];
    }

    /** Adds, now or by {@link #flush}, the response of the filter with this power to {@code sound[start...]}. */
    void add(float[] excitation, float[] power, int start) {
        Tiles.putLane(excitation, 0, excitationLength, excitations, lanes);
        Tiles.putLane(power, 0, fft.bins(), powers, lanes);
        starts[lanes++] = start;
        if (lanes == LANES) {
            flush();
        }
    }

    /** Adds the responses that still wait. */
    void flush() {
        if (lanes == 0) {
            return;
        }
        TileMath.BEST.log(powers, fft.bins(), LEAST_POWER, powers);
        minimumPhase.spectrum(powers, filters);
        fft.forward(excitations, excitationLength, spectra);
        ComplexKernels.BEST.multiply(spectra, filters, fft.bins());
        fft.inverse(spectra, responses);
        for (int lane = 0; lane < lanes; lane++) {
            addLane(responses, lane, fft.size(), sound, starts[lane]);
        }
        lanes = 0;
    }

    private static void addLane(float[] tile, int lane, int size, float[] sound, int start) {
        float scale = 1f / size;
        for (int n = 0, i = at(0) + lane; n < size; n++, i += LANES) {
            sound[start + n] += scale * tile[i];
        }
    }
}
