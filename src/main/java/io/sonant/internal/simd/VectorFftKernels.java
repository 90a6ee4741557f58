package io.sonant.internal.simd;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;
import static io.sonant.internal.simd.VectorLanes.WIDTH;
import static io.sonant.internal.simd.VectorLanes.all;
import static io.sonant.internal.simd.VectorLanes.load;

import jdk.incubator.vector.FloatVector;

/**
 * {@link PlainFftKernels} with the Vector API. The butterfly is written out in each pass: a method that passed eight
 * vectors on would be too large to inline, and they would be boxed.
 */
final class VectorFftKernels implements FftKernels {
    @Override
    public void fold(float[] signal, int size, int terms, float[] powers, float[] work) {
        FloatVector w1r = all(powers[0]);
        FloatVector w1i = all(powers[1]);
        FloatVector w2r = all(powers[2]);
        FloatVector w2i = all(powers[3]);
        FloatVector w3r = all(powers[4]);
        FloatVector w3i = all(powers[5]);
        int step = size * LANES;
        for (int row = 0; row < size; row++) {
            for (int lane = 0; lane < LANES; lane += WIDTH) {
                int i = at(row) + lane;
                FloatVector x = load(signal, i + step);
                FloatVector re = x.fma(w1r, load(signal, i));
                FloatVector im = x.mul(w1i);
                int target = at(2 * row) + lane;
                if (terms == 2) {
                    re.intoArray(work, target);
                    im.intoArray(work, target + LANES);
                } else {
                    FloatVector y = load(signal, i + 2 * step);
                    FloatVector z = load(signal, i + 3 * step);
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
            FloatVector w1r = all(twiddles[6 * block]);
            FloatVector w1i = all(twiddles[6 * block + 1]);
            FloatVector w2r = all(twiddles[6 * block + 2]);
            FloatVector w2i = all(twiddles[6 * block + 3]);
            FloatVector w3r = all(twiddles[6 * block + 4]);
            FloatVector w3i = all(twiddles[6 * block + 5]);
            int start = at(2 * pass.start()) + 4 * step * block;
            for (int j = 0; j < step / 2; j += WIDTH) {
                int i = start + j + (j & -LANES);
                FloatVector re = load(work, i + step);
                FloatVector im = load(work, i + step + LANES);
                FloatVector br = re.mul(w1r).sub(im.mul(w1i));
                FloatVector bi = re.fma(w1i, im.mul(w1r));
                re = load(work, i + 3 * step);
                im = load(work, i + 3 * step + LANES);
                FloatVector dr = re.mul(w3r).sub(im.mul(w3i));
                FloatVector di = re.fma(w3i, im.mul(w3r));
                FloatVector oddSumR = br.add(dr);
                FloatVector oddSumI = bi.add(di);
                FloatVector oddDiffR = br.sub(dr);
                FloatVector oddDiffI = bi.sub(di);
                re = load(work, i + 2 * step);
                im = load(work, i + 2 * step + LANES);
                FloatVector cr = re.mul(w2r).sub(im.mul(w2i));
                FloatVector ci = re.fma(w2i, im.mul(w2r));
                re = load(work, i);
                im = load(work, i + LANES);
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
            FloatVector w1r = all(twiddles[6 * block]);
            FloatVector w1i = all(twiddles[6 * block + 1]);
            FloatVector w2r = all(twiddles[6 * block + 2]);
            FloatVector w2i = all(twiddles[6 * block + 3]);
            FloatVector w3r = all(twiddles[6 * block + 4]);
            FloatVector w3i = all(twiddles[6 * block + 5]);
            int i = at(2 * pass.start()) + 4 * step * block + lane;
            FloatVector re = load(work, i + step);
            FloatVector im = load(work, i + step + LANES);
            FloatVector br = re.mul(w1r).sub(im.mul(w1i));
            FloatVector bi = re.fma(w1i, im.mul(w1r));
            re = load(work, i + 3 * step);
            im = load(work, i + 3 * step + LANES);
            FloatVector dr = re.mul(w3r).sub(im.mul(w3i));
            FloatVector di = re.fma(w3i, im.mul(w3r));
            FloatVector oddSumR = br.add(dr);
            FloatVector oddSumI = bi.add(di);
            FloatVector oddDiffR = br.sub(dr);
            FloatVector oddDiffI = bi.sub(di);
            re = load(work, i + 2 * step);
            im = load(work, i + 2 * step + LANES);
            FloatVector cr = re.mul(w2r).sub(im.mul(w2i));
            FloatVector ci = re.fma(w2i, im.mul(w2r));
            re = load(work, i);
            im = load(work, i + LANES);
            FloatVector sumR = re.add(cr);
            FloatVector sumI = im.add(ci);
            FloatVector diffR = re.sub(cr);
            FloatVector diffI = im.sub(ci);
            store(sumR.add(oddSumR), sumI.add(oddSumI), spectrum, at(2 * bins[4 * block]) + lane);
            store(diffR.add(oddDiffI), diffI.sub(oddDiffR), spectrum, at(2 * bins[4 * block + 1]) + lane);
            store(sumR.sub(oddSumR), oddSumI.sub(sumI), spectrum, at(2 * bins[4 * block + 2]) + lane);
            store(diffR.sub(oddDiffI), diffI.neg().sub(oddDiffR), spectrum, at(2 * bins[4 * block + 3]) + lane);
        }
    }

    @Override
    public void finishRange(FftPlan.Pass pass, float[] work, float[] range) {
        float[] twiddles = pass.twiddles();
        int step = 2 * LANES;
        for (int j = 0, end = pass.blocks() * LANES; j < end; j += WIDTH) {
            int block = j >> 4;
            int offset = 4 * step * block + (j & (LANES - 1));
            FloatVector w1r = all(twiddles[6 * block]);
            FloatVector w1i = all(twiddles[6 * block + 1]);
            FloatVector w2r = all(twiddles[6 * block + 2]);
            FloatVector w2i = all(twiddles[6 * block + 3]);
            FloatVector w3r = all(twiddles[6 * block + 4]);
            FloatVector w3i = all(twiddles[6 * block + 5]);
            int i = at(2 * pass.start()) + offset;
            FloatVector re = load(work, i + step);
            FloatVector im = load(work, i + step + LANES);
            FloatVector br = re.mul(w1r).sub(im.mul(w1i));
            FloatVector bi = re.fma(w1i, im.mul(w1r));
            re = load(work, i + 3 * step);
            im = load(work, i + 3 * step + LANES);
            FloatVector dr = re.mul(w3r).sub(im.mul(w3i));
            FloatVector di = re.fma(w3i, im.mul(w3r));
            FloatVector oddSumR = br.add(dr);
            FloatVector oddSumI = bi.add(di);
            FloatVector oddDiffR = br.sub(dr);
            FloatVector oddDiffI = bi.sub(di);
            re = load(work, i + 2 * step);
            im = load(work, i + 2 * step + LANES);
            FloatVector cr = re.mul(w2r).sub(im.mul(w2i));
            FloatVector ci = re.fma(w2i, im.mul(w2r));
            re = load(work, i);
            im = load(work, i + LANES);
            FloatVector sumR = re.add(cr);
            FloatVector sumI = im.add(ci);
            FloatVector diffR = re.sub(cr);
            FloatVector diffI = im.sub(ci);
            int target = at(2 * pass.firstResult()) + offset;
            widen(power(sumR.add(oddSumR), sumI.add(oddSumI)), range, target);
            widen(power(diffR.add(oddDiffI), diffI.sub(oddDiffR)), range, target + step);
            widen(power(sumR.sub(oddSumR), sumI.sub(oddSumI)), range, target + 2 * step);
            widen(power(diffR.sub(oddDiffI), diffI.add(oddDiffR)), range, target + 3 * step);
        }
    }

    private static void store(FloatVector re, FloatVector im, float[] tile, int i) {
        re.intoArray(tile, i);
        im.intoArray(tile, i + LANES);
    }

    private static FloatVector power(FloatVector re, FloatVector im) {
        return re.fma(re, im.mul(im));
    }

    private static void widen(FloatVector power, float[] range, int i) {
        VectorLanes.maxOfPositive(power, load(range, i)).intoArray(range, i);
        VectorLanes.minOfPositive(power, load(range, i + LANES)).intoArray(range, i + LANES);
    }
}
