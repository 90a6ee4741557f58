package io.sonant.internal.simd;

import static io.sonant.internal.simd.Simd.fma;
import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;

/** The FFT's passes, one lane at a time. */
final class PlainFftKernels implements FftKernels {
    @Override
    public void fold(float[] signal, int size, int terms, float[] powers, float[] work) {
        int step = size * LANES;
        for (int row = 0; row < size; row++) {
            for (int lane = 0; lane < LANES; lane++) {
                int i = at(row) + lane;
                float evenR = signal[i];
                float evenI = 0;
                float oddR = signal[i + step] * powers[2];
                float oddI = signal[i + step] * powers[3];
                for (int j = 2; j < terms; j += 2) {
                    evenR = fma(signal[i + j * step], powers[2 * j], evenR);
                    evenI = fma(signal[i + j * step], powers[2 * j + 1], evenI);
                    oddR = fma(signal[i + j * step + step], powers[2 * j + 2], oddR);
                    oddI = fma(signal[i + j * step + step], powers[2 * j + 3], oddI);
                }
                int target = at(2 * row) + lane;
                work[target] = evenR + oddR;
                work[target + LANES] = evenI + oddI;
                work[target + 2 * step] = evenR - oddR;
                work[target + 2 * step + LANES] = oddI - evenI;
            }
        }
    }

    @Override
    public void split(FftPlan.Pass pass, float[] work) {
        float[] twiddles = pass.twiddles();
        int step = 2 * LANES * pass.quarter();
        for (int block = 0; block < pass.blocks(); block++) {
            float w1r = twiddles[FftPlan.TWIDDLES * block];
            float w1i = twiddles[FftPlan.TWIDDLES * block + 1];
            float w2r = twiddles[FftPlan.TWIDDLES * block + 2];
            float w2i = twiddles[FftPlan.TWIDDLES * block + 3];
            float w3r = twiddles[FftPlan.TWIDDLES * block + 4];
            float w3i = twiddles[FftPlan.TWIDDLES * block + 5];
            int start = at(2 * pass.start()) + 4 * step * block;
            for (int element = start; element < start + step; element += 2 * LANES) {
                for (int i = element; i < element + LANES; i++) {
                    int b = i + step;
                    int c = b + step;
                    int d = c + step;
                    float br = fma(work[b], w1r, work[b + LANES] * -w1i);
                    float bi = fma(work[b], w1i, work[b + LANES] * w1r);
                    float cr = fma(work[c], w2r, work[c + LANES] * -w2i);
                    float ci = fma(work[c], w2i, work[c + LANES] * w2r);
                    float dr = fma(work[d], w3r, work[d + LANES] * -w3i);
                    float di = fma(work[d], w3i, work[d + LANES] * w3r);
                    float sumR = work[i] + cr;
                    float sumI = work[i + LANES] + ci;
                    float diffR = work[i] - cr;
                    float diffI = work[i + LANES] - ci;
                    work[i] = sumR + (br + dr);
                    work[i + LANES] = sumI + (bi + di);
                    work[b] = diffR + (bi - di);
                    work[b + LANES] = diffI - (br - dr);
                    work[c] = sumR - (br + dr);
                    work[c + LANES] = sumI - (bi + di);
                    work[d] = diffR - (bi - di);
                    work[d + LANES] = diffI + (br - dr);
                }
            }
        }
    }

    @Override
    public void finishSpectrum(FftPlan.Pass pass, float[] work, float[] spectrum) {
        split(pass, work);
        int[] bins = pass.bins();
        for (int result = 0; result < bins.length; result++) {
            int source = at(2 * (pass.start() + result));
            int target = at(2 * bins[result]);
            float sign = result % 4 < 2 ? 1 : -1;
            for (int lane = 0; lane < LANES; lane++) {
                spectrum[target + lane] = work[source + lane];
                spectrum[target + LANES + lane] = sign * work[source + LANES + lane];
            }
        }
    }
}
