package io.sonant.internal.simd;

import static io.sonant.internal.simd.FftPlan.TWIDDLES;
import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.ORIGIN;
import static io.sonant.internal.simd.VectorLanes.FLOATS;
import static io.sonant.internal.simd.VectorLanes.INDEX;
import static io.sonant.internal.simd.VectorLanes.WIDTH;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;

/**
 * {@link FftPlainKernels} with the Vector API. The butterfly is written out in each pass, and no vector goes to a method
 * of ours: in a method this large the JIT compiler inlines only the API's own, and would box the vector for any other.
 *
 * <p>In the work tile each vector of real parts is followed by its imaginary parts, so a pass takes even steps at any width.
 */
final class FftVectorKernels implements FftKernels {
    private static final int ELEMENT = 2 * LANES;

    @Override
    public void fold(float[] signal, int size, int terms, float[] powers, float[] work) {
        int step = (size * LANES) & INDEX;
        // With two terms, the first two stand in for the others, at no weight.
        int far = (terms - 2) * step;
        float weight = terms == 2 ? 0 : 1;
        FloatVector c1r = broadcast(FLOATS, powers[2]);
        FloatVector c1i = broadcast(FLOATS, powers[3]);
        FloatVector c2r = broadcast(FLOATS, weight * powers[4]);
        FloatVector c2i = broadcast(FLOATS, weight * powers[5]);
        FloatVector c3r = broadcast(FLOATS, weight * powers[6]);
        FloatVector c3i = broadcast(FLOATS, weight * powers[7]);
        for (int k = 0; k < step; k = (k + WIDTH) & INDEX) {
            FloatVector x = fromArray(FLOATS, signal, ORIGIN + ((k + far) & INDEX));
            FloatVector evenR = x.fma(c2r, fromArray(FLOATS, signal, ORIGIN + k));
            FloatVector evenI = x.mul(c2i);
            x = fromArray(FLOATS, signal, ORIGIN + ((k + step) & INDEX));
            FloatVector last = fromArray(FLOATS, signal, ORIGIN + ((k + far + step) & INDEX));
            FloatVector oddR = last.fma(c3r, x.mul(c1r));
            FloatVector oddI = last.fma(c3i, x.mul(c1i));
            int first = ORIGIN + 2 * k;
            int second = ORIGIN + 2 * ((k + step) & INDEX);
            evenR.add(oddR).intoArray(work, first);
            evenI.add(oddI).intoArray(work, first + WIDTH);
            evenR.sub(oddR).intoArray(work, second);
            oddI.sub(evenI).intoArray(work, second + WIDTH);
        }
    }

    @Override
    public void split(FftPlan.Pass pass, float[] work) {
        float[] twiddles = pass.twiddles();
        int step = (ELEMENT * pass.quarter()) & INDEX;
        int i = (ORIGIN + ELEMENT * pass.start()) & INDEX;
        for (int t = 0; t < twiddles.length; t = (t + TWIDDLES) & INDEX) {
            FloatVector w1r = broadcast(FLOATS, twiddles[t]);
            FloatVector w1i = broadcast(FLOATS, twiddles[t + 1]);
            FloatVector w2r = broadcast(FLOATS, twiddles[t + 2]);
            FloatVector w2i = broadcast(FLOATS, twiddles[t + 3]);
            FloatVector w3r = broadcast(FLOATS, twiddles[t + 4]);
            FloatVector w3i = broadcast(FLOATS, twiddles[t + 5]);
            FloatVector w1n = broadcast(FLOATS, twiddles[t + 6]);
            FloatVector w2n = broadcast(FLOATS, twiddles[t + 7]);
            FloatVector w3n = broadcast(FLOATS, twiddles[t + 8]);
            int end = i + step;
            do {
                FloatVector re = fromArray(FLOATS, work, i + step);
                FloatVector im = fromArray(FLOATS, work, i + step + WIDTH);
                FloatVector br = re.fma(w1r, im.mul(w1n));
                FloatVector bi = re.fma(w1i, im.mul(w1r));
                re = fromArray(FLOATS, work, i + 3 * step);
                im = fromArray(FLOATS, work, i + 3 * step + WIDTH);
                FloatVector dr = re.fma(w3r, im.mul(w3n));
                FloatVector di = re.fma(w3i, im.mul(w3r));
                FloatVector oddSumR = br.add(dr);
                FloatVector oddSumI = bi.add(di);
                FloatVector oddDiffR = br.sub(dr);
                FloatVector oddDiffI = bi.sub(di);
                re = fromArray(FLOATS, work, i + 2 * step);
                im = fromArray(FLOATS, work, i + 2 * step + WIDTH);
                FloatVector cr = re.fma(w2r, im.mul(w2n));
                FloatVector ci = re.fma(w2i, im.mul(w2r));
                re = fromArray(FLOATS, work, i);
                im = fromArray(FLOATS, work, i + WIDTH);
                FloatVector sumR = re.add(cr);
                FloatVector sumI = im.add(ci);
                FloatVector diffR = re.sub(cr);
                FloatVector diffI = im.sub(ci);
                sumR.add(oddSumR).intoArray(work, i);
                sumI.add(oddSumI).intoArray(work, i + WIDTH);
                diffR.add(oddDiffI).intoArray(work, i + step);
                diffI.sub(oddDiffR).intoArray(work, i + step + WIDTH);
                sumR.sub(oddSumR).intoArray(work, i + 2 * step);
                sumI.sub(oddSumI).intoArray(work, i + 2 * step + WIDTH);
                diffR.sub(oddDiffI).intoArray(work, i + 3 * step);
                diffI.add(oddDiffR).intoArray(work, i + 3 * step + WIDTH);
                i = (i + 2 * WIDTH) & INDEX;
            } while (i < end);
            i = (i + 3 * step) & INDEX;
        }
    }

    @Override
    public void finishSpectrum(FftPlan.Pass pass, float[] work, float[] spectrum) {
        float[] twiddles = pass.twiddles();
        int[] bins = pass.bins();
        int start = ELEMENT * pass.start();
        for (int block = 0; block < bins.length; block = (block + 4) & INDEX) {
            int a = ORIGIN + ((ELEMENT * bins[block]) & INDEX);
            int b = ORIGIN + ((ELEMENT * bins[block + 1]) & INDEX);
            int c = ORIGIN + ((ELEMENT * bins[block + 2]) & INDEX);
            int d = ORIGIN + ((ELEMENT * bins[block + 3]) & INDEX);
            int t = (TWIDDLES * (block >> 2)) & INDEX;
            FloatVector w1r = broadcast(FLOATS, twiddles[t]);
            FloatVector w1i = broadcast(FLOATS, twiddles[t + 1]);
            FloatVector w2r = broadcast(FLOATS, twiddles[t + 2]);
            FloatVector w2i = broadcast(FLOATS, twiddles[t + 3]);
            FloatVector w3r = broadcast(FLOATS, twiddles[t + 4]);
            FloatVector w3i = broadcast(FLOATS, twiddles[t + 5]);
            FloatVector w1n = broadcast(FLOATS, twiddles[t + 6]);
            FloatVector w2n = broadcast(FLOATS, twiddles[t + 7]);
            FloatVector w3n = broadcast(FLOATS, twiddles[t + 8]);
            for (int lane = 0; lane < LANES; lane += WIDTH) {
                int i = ORIGIN + ((start + ELEMENT * block) & INDEX) + 2 * lane;
                FloatVector re = fromArray(FLOATS, work, i + ELEMENT);
                FloatVector im = fromArray(FLOATS, work, i + ELEMENT + WIDTH);
                FloatVector br = re.fma(w1r, im.mul(w1n));
                FloatVector bi = re.fma(w1i, im.mul(w1r));
                re = fromArray(FLOATS, work, i + 3 * ELEMENT);
                im = fromArray(FLOATS, work, i + 3 * ELEMENT + WIDTH);
                FloatVector dr = re.fma(w3r, im.mul(w3n));
                FloatVector di = re.fma(w3i, im.mul(w3r));
                FloatVector oddSumR = br.add(dr);
                FloatVector oddSumI = bi.add(di);
                FloatVector oddDiffR = br.sub(dr);
                FloatVector oddDiffI = bi.sub(di);
                re = fromArray(FLOATS, work, i + 2 * ELEMENT);
                im = fromArray(FLOATS, work, i + 2 * ELEMENT + WIDTH);
                FloatVector cr = re.fma(w2r, im.mul(w2n));
                FloatVector ci = re.fma(w2i, im.mul(w2r));
                re = fromArray(FLOATS, work, i);
                im = fromArray(FLOATS, work, i + WIDTH);
                FloatVector sumR = re.add(cr);
                FloatVector sumI = im.add(ci);
                FloatVector diffR = re.sub(cr);
                FloatVector diffI = im.sub(ci);
                sumR.add(oddSumR).intoArray(spectrum, a + lane);
                sumI.add(oddSumI).intoArray(spectrum, a + lane + LANES);
                diffR.add(oddDiffI).intoArray(spectrum, b + lane);
                diffI.sub(oddDiffR).intoArray(spectrum, b + lane + LANES);
                sumR.sub(oddSumR).intoArray(spectrum, c + lane);
                oddSumI.sub(sumI).intoArray(spectrum, c + lane + LANES);
                diffR.sub(oddDiffI).intoArray(spectrum, d + lane);
                diffI.add(oddDiffR).neg().intoArray(spectrum, d + lane + LANES);
            }
        }
    }
}
