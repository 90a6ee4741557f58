package io.sonant.internal.compute.cpu;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;

import io.sonant.internal.compute.FilterBatch;
import io.sonant.internal.dsp.MinimumPhase;
import io.sonant.internal.simd.ComplexKernels;
import io.sonant.internal.simd.TileFft;
import io.sonant.internal.simd.TileMath;
import io.sonant.internal.simd.Tiles;

/** Computes a {@link FilterBatch}, 16 frames at a time. */
final class CpuFilter {
    private static final TileMath MATH = TileMath.BEST;

    private final FilterBatch batch;
    private final TileFft designFft;
    private final TileFft fft;
    private final MinimumPhase minimumPhase;
    private final float[] signal;
    private final float[] spectrum;
    private final float[] response;
    private final float[] window;
    private final int[] offsets = new int[LANES];
    private final float[] firstTurns = new float[LANES];
    private final float[] turnSteps = new float[LANES];

    private CpuFilter(FilterBatch batch) {
        this.batch = batch;
        designFft = new TileFft(batch.taps());
        fft = new TileFft(batch.fftSize());
        minimumPhase = new MinimumPhase(designFft);
        signal = fft.newSignal();
        spectrum = fft.newSpectrum();
        response = fft.newSpectrum();
        window = Tiles.allocate(batch.segmentLength());
    }

    /** The filtered channels. */
    static float[][] compute(FilterBatch batch) {
        CpuFilter filter = new CpuFilter(batch);
        float[][] output = new float[batch.samples().length][batch.outputLength()];
        for (int first = 0; first < batch.frames(); first += LANES) {
            int lanes = Math.min(LANES, batch.frames() - first);
            filter.designResponses(first, lanes);
            filter.placeWindows(first, lanes);
            for (int channel = 0; channel < output.length; channel++) {
                filter.convolve(batch.samples()[channel], lanes, output[channel]);
            }
        }
        return output;
    }

    private void designResponses(int first, int lanes) {
        for (int lane = 0; lane < LANES; lane++) {
            offsets[lane] = (first + Math.min(lane, lanes - 1)) * batch.bins();
        }
        Tiles.gather(batch.logPower(), offsets, batch.bins(), signal);
        minimumPhase.spectrum(signal, spectrum);
        designFft.inverse(spectrum, signal);
        fft.forward(signal, batch.taps(), response);
    }

    /** Leaves the segments' starts in {@code offsets}. The windows also undo the gain of both inverse transforms. */
    private void placeWindows(int first, int lanes) {
        int length = batch.segmentLength();
        for (int lane = 0; lane < LANES; lane++) {
            int frame = first + Math.min(lane, lanes - 1);
            offsets[lane] = batch.start(frame);
            firstTurns[lane] = (float) ((offsets[lane] - batch.center(frame)) / (2 * batch.hop()));
            turnSteps[lane] = (float) (1 / (2 * batch.hop()));
        }
        MATH.ramp(firstTurns, turnSteps, length, window);
        for (int i = at(length - 1); i < at(length); i++) {
            window[i] = Math.min(window[i], 0.5f);
        }
        MATH.cosTurns(window, length, window);
        raise(window, 0.5f / batch.taps() / fft.size());
    }

    private static void raise(float[] cosines, float scale) {
        for (int i = at(0); i < cosines.length; i++) {
            cosines[i] = scale * (1 + cosines[i]);
        }
    }

    private void convolve(float[] samples, int lanes, float[] output) {
        int length = batch.segmentLength();
        Tiles.gather(samples, offsets, length, signal);
        MATH.multiply(signal, window, length, signal);
        fft.forward(signal, length, spectrum);
        ComplexKernels.BEST.multiply(spectrum, response, fft.bins());
        fft.inverse(spectrum, signal);
        for (int lane = 0; lane < lanes; lane++) {
            addLane(signal, lane, length + batch.taps() - 1, output, offsets[lane]);
        }
    }

    private static void addLane(float[] tile, int lane, int rows, float[] output, int start) {
        for (int row = 0; row < rows; row++) {
            output[start + row] += tile[at(row) + lane];
        }
    }
}
