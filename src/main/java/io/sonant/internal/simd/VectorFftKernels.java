package io.sonant.internal.simd;

import static io.sonant.internal.simd.FftPlan.TWIDDLES;
import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;
import static io.sonant.internal.simd.VectorLanes.FLOATS;
import static io.sonant.internal.simd.VectorLanes.INDEX;
import static io.sonant.internal.simd.VectorLanes.WIDTH;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;

/**
 * {@link PlainFftKernels} with the Vector API. The butterfly is written out in each pass, and no vector goes to a method
 * of ours: in a method this large the JIT compiler inlines only the API's own, and would box the vector for any other.
 */
final class VectorFftKernels implements FftKernels {
    @Override
    public void fold(float[] signal, int size, int terms, float[] powers, float[] work) {
        int step = (size * LANES) & INDEX;
        FloatVector firstR = broadcast(FLOATS, powers[2]);
        FloatVector firstI = broadcast(FLOATS, powers[3]);
        // Two rows at a time, A and B, share each coefficient's broadcast.
        for (int k = 0; k < step; k += WIDTH + ((k + WIDTH) & LANES)) {
            int i = (at(0) + k) & INDEX;
            FloatVector evenRA = fromArray(FLOATS, signal, i);
            FloatVector evenIA = FloatVector.zero(FLOATS);
            FloatVector xA = fromArray(FLOATS, signal, i + step);
            FloatVector oddRA = xA.mul(firstR);
            FloatVector oddIA = xA.mul(firstI);
            FloatVector evenRB = fromArray(FLOATS, signal, i + LANES);
            FloatVector evenIB = FloatVector.zero(FLOATS);
            FloatVector xB = fromArray(FLOATS, signal, i + step + LANES);
            FloatVector oddRB = xB.mul(firstR);
            FloatVector oddIB = xB.mul(firstI);
            for (int j = 4; j < 2 * terms; j = (j + 4) & INDEX) {
                i = (i + 2 * step) & INDEX;
                FloatVector re = broadcast(FLOATS, powers[j]);
                FloatVector im = broadcast(FLOATS, powers[j + 1]);
                xA = fromArray(FLOATS, signal, i);
                evenRA = xA.fma(re, evenRA);
                evenIA = xA.fma(im, evenIA);
                xB = fromArray(FLOATS, signal, i + LANES);
                evenRB = xB.fma(re, evenRB);
                evenIB = xB.fma(im, evenIB);
                re = broadcast(FLOATS, powers[j + 2]);
                im = broadcast(FLOATS, powers[j + 3]);
                xA = fromArray(FLOATS, signal, i + step);
                oddRA = xA.fma(re, oddRA);
                oddIA = xA.fma(im, oddIA);
                xB = fromArray(FLOATS, signal, i + step + LANES);
                oddRB = xB.fma(re, oddRB);
                oddIB = xB.fma(im, oddIB);
            }
            int target = (at(0) + k + (k & -LANES)) & INDEX;
            evenRA.add(oddRA).intoArray(work, target);
            evenIA.add(oddIA).intoArray(work, target + LANES);
            evenRA.sub(oddRA).intoArray(work, target + 2 * step);
            oddIA.sub(evenIA).intoArray(work, target + 2 * step + LANES);
            evenRB.add(oddRB).intoArray(work, target + 2 * LANES);
            evenIB.add(oddIB).intoArray(work, target + 3 * LANES);
            evenRB.sub(oddRB).intoArray(work, target + 2 * step + 2 * LANES);
            oddIB.sub(evenIB).intoArray(work, target + 2 * step + 3 * LANES);
        }
    }

    @Override
    public void split(FftPlan.Pass pass, float[] work) {
        float[] twiddles = pass.twiddles();
        int step = (2 * LANES * pass.quarter()) & INDEX;
        for (int block = 0, blocks = pass.blocks(); block < blocks; block = (block + 1) & INDEX) {
            int t = TWIDDLES * block;
            FloatVector w1r = broadcast(FLOATS, twiddles[t]);
            FloatVector w1i = broadcast(FLOATS, twiddles[t + 1]);
            FloatVector w2r = broadcast(FLOATS, twiddles[t + 2]);
            FloatVector w2i = broadcast(FLOATS, twiddles[t + 3]);
            FloatVector w3r = broadcast(FLOATS, twiddles[t + 4]);
            FloatVector w3i = broadcast(FLOATS, twiddles[t + 5]);
            FloatVector w1n = broadcast(FLOATS, twiddles[t + 6]);
            FloatVector w2n = broadcast(FLOATS, twiddles[t + 7]);
            FloatVector w3n = broadcast(FLOATS, twiddles[t + 8]);

            int start = at(2 * pass.start()) + 4 * step * block;
            for (int j = 0; j < step; j += WIDTH + ((j + WIDTH) & LANES)) {
                int i = (start + j) & INDEX;
                FloatVector re = fromArray(FLOATS, work, i + step);
                FloatVector im = fromArray(FLOATS, work, i + step + LANES);
                FloatVector br = re.fma(w1r, im.mul(w1n));
                FloatVector bi = re.fma(w1i, im.mul(w1r));
                re = fromArray(FLOATS, work, i + 3 * step);
                im = fromArray(FLOATS, work, i + 3 * step + LANES);
                FloatVector dr = re.fma(w3r, im.mul(w3n));
                FloatVector di = re.fma(w3i, im.mul(w3r));
                FloatVector oddSumR = br.add(dr);
                FloatVector oddSumI = bi.add(di);
                FloatVector oddDiffR = br.sub(dr);
                FloatVector oddDiffI = bi.sub(di);
                re = fromArray(FLOATS, work, i + 2 * step);
                im = fromArray(FLOATS, work, i + 2 * step + LANES);
                FloatVector cr = re.fma(w2r, im.mul(w2n));
                FloatVector ci = re.fma(w2i, im.mul(w2r));
                re = fromArray(FLOATS, work, i);
                im = fromArray(FLOATS, work, i + LANES);
                FloatVector sumR = re.add(cr);
                FloatVector sumI = im.add(ci);
                FloatVector diffR = re.sub(cr);
                FloatVector diffI = im.sub(ci);
                sumR.add(oddSumR).intoArray(work, i);
                sumI.add(oddSumI).intoArray(work, i + LANES);
                diffR.add(oddDiffI).intoArray(work, i + step);
                diffI.sub(oddDiffR).intoArray(work, i + step + LANES);
                sumR.sub(oddSumR).intoArray(work, i + 2 * step);
                sumI.sub(oddSumI).intoArray(work, i + 2 * step + LANES);
                diffR.sub(oddDiffI).intoArray(work, i + 3 * step);
                diffI.add(oddDiffR).intoArray(work, i + 3 * step + LANES);
            }
        }
    }

    @Override
    public void finishSpectrum(FftPlan.Pass pass, float[] work, float[] spectrum) {
        float[] twiddles = pass.twiddles();
        int[] bins = pass.bins();
        int step = 2 * LANES;
        int start = at(2 * pass.start());
        for (int j = 0, end = pass.blocks() * LANES; j < end; j = (j + WIDTH) & INDEX) {
            int block = j >> 4;
            int lane = j & (LANES - 1);
            int t = TWIDDLES * block;
            FloatVector w1r = broadcast(FLOATS, twiddles[t]);
            FloatVector w1i = broadcast(FLOATS, twiddles[t + 1]);
            FloatVector w2r = broadcast(FLOATS, twiddles[t + 2]);
            FloatVector w2i = broadcast(FLOATS, twiddles[t + 3]);
            FloatVector w3r = broadcast(FLOATS, twiddles[t + 4]);
            FloatVector w3i = broadcast(FLOATS, twiddles[t + 5]);
            FloatVector w1n = broadcast(FLOATS, twiddles[t + 6]);
            FloatVector w2n = broadcast(FLOATS, twiddles[t + 7]);
            FloatVector w3n = broadcast(FLOATS, twiddles[t + 8]);

            int i = (start + 4 * step * block + lane) & INDEX;
            FloatVector re = fromArray(FLOATS, work, i + step);
            FloatVector im = fromArray(FLOATS, work, i + step + LANES);
            FloatVector br = re.fma(w1r, im.mul(w1n));
            FloatVector bi = re.fma(w1i, im.mul(w1r));
            re = fromArray(FLOATS, work, i + 3 * step);
            im = fromArray(FLOATS, work, i + 3 * step + LANES);
            FloatVector dr = re.fma(w3r, im.mul(w3n));
            FloatVector di = re.fma(w3i, im.mul(w3r));
            FloatVector oddSumR = br.add(dr);
            FloatVector oddSumI = bi.add(di);
            FloatVector oddDiffR = br.sub(dr);
            FloatVector oddDiffI = bi.sub(di);
            re = fromArray(FLOATS, work, i + 2 * step);
            im = fromArray(FLOATS, work, i + 2 * step + LANES);
            FloatVector cr = re.fma(w2r, im.mul(w2n));
            FloatVector ci = re.fma(w2i, im.mul(w2r));
            re = fromArray(FLOATS, work, i);
            im = fromArray(FLOATS, work, i + LANES);
            FloatVector sumR = re.add(cr);
            FloatVector sumI = im.add(ci);
            FloatVector diffR = re.sub(cr);
            FloatVector diffI = im.sub(ci);
            int target = at(2 * bins[4 * block]) + lane;
            sumR.add(oddSumR).intoArray(spectrum, target);
            sumI.add(oddSumI).intoArray(spectrum, target + LANES);
            target = at(2 * bins[4 * block + 1]) + lane;
            diffR.add(oddDiffI).intoArray(spectrum, target);
            diffI.sub(oddDiffR).intoArray(spectrum, target + LANES);
            target = at(2 * bins[4 * block + 2]) + lane;
            sumR.sub(oddSumR).intoArray(spectrum, target);
            oddSumI.sub(sumI).intoArray(spectrum, target + LANES);
            target = at(2 * bins[4 * block + 3]) + lane;
            diffR.sub(oddDiffI).intoArray(spectrum, target);
            diffI.neg().sub(oddDiffR).intoArray(spectrum, target + LANES);
        }
    }
}
