package io.sonant.internal.simd;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;
import static io.sonant.internal.simd.VectorLanes.FLOATS;
import static io.sonant.internal.simd.VectorLanes.WIDTH;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/**
 * {@link PlainFftKernels} with the Vector API. The butterfly is written out in each pass, and no vector goes to a method
 * of ours: in a method this large the JIT compiler inlines only the API's own, and would box the vector for any other.
 */
final class VectorFftKernels implements FftKernels {
    @Override
    public void fold(float[] signal, int size, int terms, float[] powers, float[] work) {
        FloatVector w1r = broadcast(FLOATS, powers[0]);
        FloatVector w1i = broadcast(FLOATS, powers[1]);
        FloatVector w2r = broadcast(FLOATS, powers[2]);
        FloatVector w2i = broadcast(FLOATS, powers[3]);
        FloatVector w3r = broadcast(FLOATS, powers[4]);
        FloatVector w3i = broadcast(FLOATS, powers[5]);
        int step = size * LANES;
        for (int row = 0; row < size; row++) {
            for (int lane = 0; lane < LANES; lane += WIDTH) {
                int i = at(row) + lane;
                FloatVector x = fromArray(FLOATS, signal, i + step);
                FloatVector re = x.fma(w1r, fromArray(FLOATS, signal, i));
                FloatVector im = x.mul(w1i);
                int target = at(2 * row) + lane;
                if (terms == 2) {
                    re.intoArray(work, target);
                    im.intoArray(work, target + LANES);
                } else {
                    FloatVector y = fromArray(FLOATS, signal, i + 2 * step);
                    FloatVector z = fromArray(FLOATS, signal, i + 3 * step);
                    z.fma(w3r, y.fma(w2r, re)).intoArray(work, target);
                    z.fma(w3i, y.fma(w2i, im)).intoArray(work, target + LANES);
                }
            }
        }
    }

    @Override
    public void split(FftPlan.Pass pass, float[] work) {
        float[] twiddles = pass.twiddles();
        int step = 2 * LANES * pass.quarter();
        for (int block = 0, blocks = pass.blocks(); block < blocks; block++) {
            FloatVector w1r = broadcast(FLOATS, twiddles[6 * block]);
            FloatVector w1i = broadcast(FLOATS, twiddles[6 * block + 1]);
            FloatVector w2r = broadcast(FLOATS, twiddles[6 * block + 2]);
            FloatVector w2i = broadcast(FLOATS, twiddles[6 * block + 3]);
            FloatVector w3r = broadcast(FLOATS, twiddles[6 * block + 4]);
            FloatVector w3i = broadcast(FLOATS, twiddles[6 * block + 5]);
            int start = at(2 * pass.start()) + 4 * step * block;
            for (int j = 0; j < step / 2; j += WIDTH) {
                int i = start + j + (j & -LANES);
                FloatVector re = fromArray(FLOATS, work, i + step);
                FloatVector im = fromArray(FLOATS, work, i + step + LANES);
                FloatVector br = re.mul(w1r).sub(im.mul(w1i));
                FloatVector bi = re.fma(w1i, im.mul(w1r));
                re = fromArray(FLOATS, work, i + 3 * step);
                im = fromArray(FLOATS, work, i + 3 * step + LANES);
                FloatVector dr = re.mul(w3r).sub(im.mul(w3i));
                FloatVector di = re.fma(w3i, im.mul(w3r));
                FloatVector oddSumR = br.add(dr);
                FloatVector oddSumI = bi.add(di);
                FloatVector oddDiffR = br.sub(dr);
                FloatVector oddDiffI = bi.sub(di);
                re = fromArray(FLOATS, work, i + 2 * step);
                im = fromArray(FLOATS, work, i + 2 * step + LANES);
                FloatVector cr = re.mul(w2r).sub(im.mul(w2i));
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
        for (int j = 0, end = pass.blocks() * LANES; j < end; j += WIDTH) {
            int block = j >> 4;
            int lane = j & (LANES - 1);
            FloatVector w1r = broadcast(FLOATS, twiddles[6 * block]);
            FloatVector w1i = broadcast(FLOATS, twiddles[6 * block + 1]);
            FloatVector w2r = broadcast(FLOATS, twiddles[6 * block + 2]);
            FloatVector w2i = broadcast(FLOATS, twiddles[6 * block + 3]);
            FloatVector w3r = broadcast(FLOATS, twiddles[6 * block + 4]);
            FloatVector w3i = broadcast(FLOATS, twiddles[6 * block + 5]);
            int i = at(2 * pass.start()) + 4 * step * block + lane;
            FloatVector re = fromArray(FLOATS, work, i + step);
            FloatVector im = fromArray(FLOATS, work, i + step + LANES);
            FloatVector br = re.mul(w1r).sub(im.mul(w1i));
            FloatVector bi = re.fma(w1i, im.mul(w1r));
            re = fromArray(FLOATS, work, i + 3 * step);
            im = fromArray(FLOATS, work, i + 3 * step + LANES);
            FloatVector dr = re.mul(w3r).sub(im.mul(w3i));
            FloatVector di = re.fma(w3i, im.mul(w3r));
            FloatVector oddSumR = br.add(dr);
            FloatVector oddSumI = bi.add(di);
            FloatVector oddDiffR = br.sub(dr);
            FloatVector oddDiffI = bi.sub(di);
            re = fromArray(FLOATS, work, i + 2 * step);
            im = fromArray(FLOATS, work, i + 2 * step + LANES);
            FloatVector cr = re.mul(w2r).sub(im.mul(w2i));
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

    @Override
    public void finishRange(FftPlan.Pass pass, float[] work, float[] range) {
        float[] twiddles = pass.twiddles();
        int step = 2 * LANES;
        for (int j = 0, end = pass.blocks() * LANES; j < end; j += WIDTH) {
            int block = j >> 4;
            int offset = 4 * step * block + (j & (LANES - 1));
            FloatVector w1r = broadcast(FLOATS, twiddles[6 * block]);
            FloatVector w1i = broadcast(FLOATS, twiddles[6 * block + 1]);
            FloatVector w2r = broadcast(FLOATS, twiddles[6 * block + 2]);
            FloatVector w2i = broadcast(FLOATS, twiddles[6 * block + 3]);
            FloatVector w3r = broadcast(FLOATS, twiddles[6 * block + 4]);
            FloatVector w3i = broadcast(FLOATS, twiddles[6 * block + 5]);
            int i = at(2 * pass.start()) + offset;
            FloatVector re = fromArray(FLOATS, work, i + step);
            FloatVector im = fromArray(FLOATS, work, i + step + LANES);
            FloatVector br = re.mul(w1r).sub(im.mul(w1i));
            FloatVector bi = re.fma(w1i, im.mul(w1r));
            re = fromArray(FLOATS, work, i + 3 * step);
            im = fromArray(FLOATS, work, i + 3 * step + LANES);
            FloatVector dr = re.mul(w3r).sub(im.mul(w3i));
            FloatVector di = re.fma(w3i, im.mul(w3r));
            FloatVector oddSumR = br.add(dr);
            FloatVector oddSumI = bi.add(di);
            FloatVector oddDiffR = br.sub(dr);
            FloatVector oddDiffI = bi.sub(di);
            re = fromArray(FLOATS, work, i + 2 * step);
            im = fromArray(FLOATS, work, i + 2 * step + LANES);
            FloatVector cr = re.mul(w2r).sub(im.mul(w2i));
            FloatVector ci = re.fma(w2i, im.mul(w2r));
            re = fromArray(FLOATS, work, i);
            im = fromArray(FLOATS, work, i + LANES);
            FloatVector sumR = re.add(cr);
            FloatVector sumI = im.add(ci);
            FloatVector diffR = re.sub(cr);
            FloatVector diffI = im.sub(ci);
            int target = at(2 * pass.firstResult()) + offset;
            re = sumR.add(oddSumR);
            im = sumI.add(oddSumI);
            IntVector power = re.fma(re, im.mul(im)).reinterpretAsInts();
            power.max(fromArray(FLOATS, range, target).reinterpretAsInts())
                    .reinterpretAsFloats()
                    .intoArray(range, target);
            power.min(fromArray(FLOATS, range, target + LANES).reinterpretAsInts())
                    .reinterpretAsFloats()
                    .intoArray(range, target + LANES);
            re = diffR.add(oddDiffI);
            im = diffI.sub(oddDiffR);
            power = re.fma(re, im.mul(im)).reinterpretAsInts();
            power.max(fromArray(FLOATS, range, target + step).reinterpretAsInts())
                    .reinterpretAsFloats()
                    .intoArray(range, target + step);
            power.min(fromArray(FLOATS, range, target + step + LANES).reinterpretAsInts())
                    .reinterpretAsFloats()
                    .intoArray(range, target + step + LANES);
            re = sumR.sub(oddSumR);
            im = sumI.sub(oddSumI);
            power = re.fma(re, im.mul(im)).reinterpretAsInts();
            power.max(fromArray(FLOATS, range, target + 2 * step).reinterpretAsInts())
                    .reinterpretAsFloats()
                    .intoArray(range, target + 2 * step);
            power.min(fromArray(FLOATS, range, target + 2 * step + LANES).reinterpretAsInts())
                    .reinterpretAsFloats()
                    .intoArray(range, target + 2 * step + LANES);
            re = diffR.sub(oddDiffI);
            im = diffI.add(oddDiffR);
            power = re.fma(re, im.mul(im)).reinterpretAsInts();
            power.max(fromArray(FLOATS, range, target + 3 * step).reinterpretAsInts())
                    .reinterpretAsFloats()
                    .intoArray(range, target + 3 * step);
            power.min(fromArray(FLOATS, range, target + 3 * step + LANES).reinterpretAsInts())
                    .reinterpretAsFloats()
                    .intoArray(range, target + 3 * step + LANES);
        }
    }
}
