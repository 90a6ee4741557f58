package io.sonant.internal.simd;

import static io.sonant.internal.simd.FftPlan.TWIDDLES;
import static io.sonant.internal.simd.Simd.fma;
import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.ORIGIN;
import static io.sonant.internal.simd.Tiles.at;

/** The FFT's passes, one lane at a time. In the work tile each real part is followed by its imaginary part. */
final class FftPlainKernels implements FftKernels {
    private static final int ELEMENT = 2 * LANES;

    @Override
    public void fold(float[] signal, int size, int terms, float[] powers, float[] work) {
        int step = size * LANES;
        if (terms == 2) {
            foldTwo(signal, step, powers[2], powers[3], work);
            return;
        }
        int far = 2 * step;
        float c1r = powers[2];
        float c1i = powers[3];
        float c2r = powers[4];
        float c2i = powers[5];
        float c3r = powers[6];
        float c3i = powers[7];
        for (int k = 0; k < step; k++) {
            float second = signal[ORIGIN + k + step];
            float third = signal[ORIGIN + k + far];
            float last = signal[ORIGIN + k + far + step];
            float evenR = fma(third, c2r, signal[ORIGIN + k]);
            float evenI = third * c2i;
            float oddR = fma(last, c3r, second * c1r);
            float oddI = fma(last, c3i, second * c1i);
            work[2 * k] = evenR + oddR;
            work[2 * k + 1] = evenI + oddI;
            work[2 * (k + step)] = evenR - oddR;
            work[2 * (k + step) + 1] = oddI - evenI;
        }
    }

    private static void foldTwo(float[] signal, int step, float cr, float ci, float[] work) {
        for (int k = 0; k < step; k++) {
            float even = signal[ORIGIN + k];
            float oddR = signal[ORIGIN + k + step] * cr;
            float oddI = signal[ORIGIN + k + step] * ci;
            work[2 * k] = even + oddR;
            work[2 * k + 1] = oddI;
            work[2 * (k + step)] = even - oddR;
            work[2 * (k + step) + 1] = oddI;
        }
    }

    @Override
    public void split(FftPlan.Pass pass, float[] work) {
        float[] twiddles = pass.twiddles();
        int step = ELEMENT * pass.quarter();
        for (int t = 0, start = ELEMENT * pass.start(); t < twiddles.length; t += TWIDDLES, start += 4 * step) {
            float w1r = twiddles[t];
            float w1i = twiddles[t + 1];
            float w2r = twiddles[t + 2];
            float w2i = twiddles[t + 3];
            float w3r = twiddles[t + 4];
            float w3i = twiddles[t + 5];
            float w1n = twiddles[t + 6];
            float w2n = twiddles[t + 7];
            float w3n = twiddles[t + 8];
            for (int i = start, end = start + step; i < end; i += 2) {
                int b = i + step;
                int c = b + step;
                int d = c + step;
                float br = fma(work[b], w1r, work[b + 1] * w1n);
                float bi = fma(work[b], w1i, work[b + 1] * w1r);
                float cr = fma(work[c], w2r, work[c + 1] * w2n);
                float ci = fma(work[c], w2i, work[c + 1] * w2r);
                float dr = fma(work[d], w3r, work[d + 1] * w3n);
                float di = fma(work[d], w3i, work[d + 1] * w3r);
                float sumR = work[i] + cr;
                float sumI = work[i + 1] + ci;
                float diffR = work[i] - cr;
                float diffI = work[i + 1] - ci;
                work[i] = sumR + (br + dr);
                work[i + 1] = sumI + (bi + di);
                work[b] = diffR + (bi - di);
                work[b + 1] = diffI - (br - dr);
                work[c] = sumR - (br + dr);
                work[c + 1] = sumI - (bi + di);
                work[d] = diffR - (bi - di);
                work[d + 1] = diffI + (br - dr);
            }
        }
    }

    @Override
    public void finishSpectrum(FftPlan.Pass pass, float[] work, float[] spectrum) {
        float[] twiddles = pass.twiddles();
        int[] bins = pass.bins();
        for (int block = 0, t = 0; block < bins.length; block += 4, t += TWIDDLES) {
            float w1r = twiddles[t];
            float w1i = twiddles[t + 1];
            float w2r = twiddles[t + 2];
            float w2i = twiddles[t + 3];
            float w3r = twiddles[t + 4];
            float w3i = twiddles[t + 5];
            float w1n = twiddles[t + 6];
            float w2n = twiddles[t + 7];
            float w3n = twiddles[t + 8];
            int first = at(2 * bins[block]);
            int second = at(2 * bins[block + 1]);
            int third = at(2 * bins[block + 2]);
            int fourth = at(2 * bins[block + 3]);
            int start = ELEMENT * (pass.start() + block);
            for (int lane = 0; lane < LANES; lane++) {
                int i = start + 2 * lane;
                int b = i + ELEMENT;
                int c = b + ELEMENT;
                int d = c + ELEMENT;
                float br = fma(work[b], w1r, work[b + 1] * w1n);
                float bi = fma(work[b], w1i, work[b + 1] * w1r);
                float cr = fma(work[c], w2r, work[c + 1] * w2n);
                float ci = fma(work[c], w2i, work[c + 1] * w2r);
                float dr = fma(work[d], w3r, work[d + 1] * w3n);
                float di = fma(work[d], w3i, work[d + 1] * w3r);
                float sumR = work[i] + cr;
                float sumI = work[i + 1] + ci;
                float diffR = work[i] - cr;
                float diffI = work[i + 1] - ci;
                spectrum[first + lane] = sumR + (br + dr);
                spectrum[first + lane + LANES] = sumI + (bi + di);
                spectrum[second + lane] = diffR + (bi - di);
                spectrum[second + lane + LANES] = diffI - (br - dr);
                spectrum[third + lane] = sumR - (br + dr);
                spectrum[third + lane + LANES] = (bi + di) - sumI;
                spectrum[fourth + lane] = diffR - (bi - di);
                spectrum[fourth + lane + LANES] = -(diffI + (br - dr));
            }
        }
    }
}
