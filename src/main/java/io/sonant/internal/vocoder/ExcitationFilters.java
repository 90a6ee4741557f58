package io.sonant.internal.vocoder;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;

import io.sonant.internal.dsp.MinimumPhase;
import io.sonant.internal.simd.ComplexKernels;
import io.sonant.internal.simd.TileFft;
import io.sonant.internal.simd.TileMath;
import io.sonant.internal.simd.Tiles;

/**
 * Sends short excitations through minimum-phase filters, one filter each and 16 at a time, and adds the responses into
 * an array. An instance holds its scratch memory and belongs to one thread.
 */
final class ExcitationFilters {
    /** Far under any sound, and far enough over the subnormal numbers, which are slow. */
    private static final float LEAST_POWER = 1e-30f;

    /** Rows that stay in the first-level cache while each lane is read from them. */
    private static final int CACHED_ROWS = 256;

    private static final float[] NONE = {};

    private final TileFft fft;
    private final MinimumPhase minimumPhase;
    private final float[] powers;
    private final float[] excitations;
    private final float[] responses;
    private final float[] filters;
    private final float[] spectra;
    private final int excitationLength;
    private final int[] starts = new int[LANES];
    private float[] sound = NONE;
    private int lanes;

    /** ExcitationFilters of {@code fftSize} samples, at least 512, to excitations of an eighth of that at most. */
    ExcitationFilters(int fftSize) {
        excitationLength = fftSize / 8;
        fft = new TileFft(fftSize);
        minimumPhase = new MinimumPhase(fft);
        powers = Tiles.allocate(fft.bins());
        excitations = fft.newSignal();
        responses = fft.newSignal();
        filters = fft.newSpectrum();
        spectra = fft.newSpectrum();
    }

    /** Sets the array that responses are added into, until {@link #finish}. */
    void begin(float[] target) {
        sound = target;
    }

    float[] newExcitation() {
        return new float[excitationLength];
    }

    float[] newPower() {
        return new float[fft.bins()];
    }

    /** Adds, now or by {@link #finish}, the response of the filter with this power to {@code sound[start...]}. */
    void add(float[] excitation, float[] power, int start) {
        Tiles.putLane(excitation, 0, excitationLength, excitations, lanes);
        Tiles.putLane(power, 0, fft.bins(), powers, lanes);
        starts[lanes++] = start;
        if (lanes == LANES) {
            flush();
        }
    }

    /** Adds the responses that still wait. */
    void finish() {
        if (lanes > 0) {
            flush();
        }
        sound = NONE;
    }

    private void flush() {
        TileMath.BEST.log(powers, fft.bins(), LEAST_POWER, powers);
        minimumPhase.spectrum(powers, filters);
        fft.forward(excitations, excitationLength, spectra);
        ComplexKernels.BEST.multiply(spectra, filters, fft.bins());
        fft.inverse(spectra, responses);
        for (int row = 0; row < fft.size(); row += CACHED_ROWS) {
            for (int lane = 0; lane < lanes; lane++) {
                addRows(responses, at(row) + lane, 1f / fft.size(), sound, starts[lane] + row);
            }
        }
        lanes = 0;
    }

    private static void addRows(float[] tile, int first, float scale, float[] sound, int start) {
        for (int n = 0; n < CACHED_ROWS; n++) {
            sound[start + n] += scale * tile[first + n * LANES];
        }
    }
}
