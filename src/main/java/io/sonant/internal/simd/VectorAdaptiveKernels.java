package io.sonant.internal.simd;

import static io.sonant.internal.simd.PlainAdaptiveKernels.C0;
import static io.sonant.internal.simd.PlainAdaptiveKernels.C1;
import static io.sonant.internal.simd.PlainAdaptiveKernels.C2;
import static io.sonant.internal.simd.PlainAdaptiveKernels.C3;
import static io.sonant.internal.simd.PlainAdaptiveKernels.C4;
import static io.sonant.internal.simd.PlainAdaptiveKernels.G0;
import static io.sonant.internal.simd.PlainAdaptiveKernels.G1;
import static io.sonant.internal.simd.PlainAdaptiveKernels.G2;
import static io.sonant.internal.simd.PlainAdaptiveKernels.G3;
import static io.sonant.internal.simd.PlainAdaptiveKernels.G4;
import static io.sonant.internal.simd.PlainAdaptiveKernels.G5;
import static io.sonant.internal.simd.PlainAdaptiveKernels.G6;
import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;
import static io.sonant.internal.simd.Tiles.requireRows;
import static io.sonant.internal.simd.VectorLanes.WIDTH;
import static io.sonant.internal.simd.VectorLanes.all;
import static io.sonant.internal.simd.VectorLanes.load;
import static io.sonant.internal.simd.VectorLanes.maxOfPositive;
import static io.sonant.internal.simd.VectorLanes.minOfPositive;

import java.util.Objects;
import jdk.incubator.vector.FloatVector;

/** {@link PlainAdaptiveKernels} with the Vector API. */
final class VectorAdaptiveKernels implements AdaptiveKernels {
    @Override
    public void gaussian(
            float[] sound, int center, float[] periods, float[] gains, float lowering, Placement placement) {
        float[] windowed = placement.tile();
        float[] emphasis = placement.emphasis();
        int middle = placement.center();
        int reach = placement.reach();
        Objects.checkFromToIndex(at(center - reach), at(center + reach + 1), sound.length);
        Objects.checkFromToIndex(at(middle - reach), at(middle + reach + 1), windowed.length);
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            FloatVector period = load(periods, lane);
            FloatVector frequency = all(1).div(period);
            FloatVector gain = load(gains, lane);
            for (int n = 0; n <= reach; n++) {
                FloatVector distance = all(n);
                FloatVector x = distance.mul(frequency);
                FloatVector u = x.mul(x);
                FloatVector root = u.fma(all(G6), all(G5)).fma(u, all(G4)).fma(u, all(G3));
                root = root.fma(u, all(G2)).fma(u, all(G1)).fma(u, all(G0));
                FloatVector square = root.mul(root);
                FloatVector w = square.fma(square, all(-lowering))
                        .mul(gain.mul(all(emphasis[n])))
                        .blend(all(0), period.lt(distance));
                int after = at(middle + n) + lane;
                int before = at(middle - n) + lane;
                int shift = (center - middle) * LANES;
                load(windowed, after)
                        .blend(w.mul(load(sound, after + shift)), all(0).lt(gain))
                        .intoArray(windowed, after);
                load(windowed, before)
                        .blend(w.mul(load(sound, before + shift)), all(0).lt(gain))
                        .intoArray(windowed, before);
            }
        }
    }

    @Override
    public void blackmanPair(float[] sound, int rows, BlackmanLanes window, float[] forward, float[] backward) {
        requireRows(sound, rows);
        requireRows(forward, rows);
        requireRows(backward, rows);
        float[] starts = window.starts();
        float[] steps = window.steps();
        float[] gains = window.gains();
        for (int j = 0; j < rows * LANES; j += WIDTH) {
            int n = j >> 4;
            int lane = j & (LANES - 1);
            FloatVector x = load(steps, lane).fma(all(n), load(starts, lane));
            FloatVector u = minOfPositive(x.mul(x), all(1));
            FloatVector c =
                    u.fma(all(C4), all(C3)).fma(u, all(C2)).fma(u, all(C1)).fma(u, all(C0));
            FloatVector square = c.mul(c);
            FloatVector w = square.fma(all(0.64f), all(0.36f)).mul(square).mul(load(gains, lane));
            w.mul(load(sound, at(0) + j)).intoArray(forward, at(0) + j);
            w.mul(load(sound, at(rows - 1 - n) + lane)).intoArray(backward, at(0) + j);
        }
    }

    @Override
    public void powerSum(float[] a, float[] b, int bins, float share, float[] power) {
        requireRows(a, 2 * bins);
        requireRows(b, 2 * bins);
        requireRows(power, bins);
        float[] peaks = new float[LANES];
        for (int j = 0; j < bins * LANES; j += WIDTH) {
            int lane = j & (LANES - 1);
            int re = at(0) + j + (j & -LANES);
            FloatVector sum = squaredMagnitude(a, re).add(squaredMagnitude(b, re));
            sum.intoArray(power, at(0) + j);
            maxOfPositive(load(peaks, lane), sum).intoArray(peaks, lane);
        }
        raise(power, bins, peaks, share);
    }

    @Override
    public void straightLifter(float[] cepstrum, int rows, float[] sines, float[] periods, float q1, float scale) {
        requireRows(cepstrum, rows);
        requireRows(sines, rows);
        for (int lane = 0; lane < LANES; lane++) {
            cepstrum[at(0) + lane] *= scale;
        }
        for (int j = LANES; j < rows * LANES; j += WIDTH) {
            FloatVector s = load(sines, at(0) + j);
            FloatVector factor = load(periods, j & (LANES - 1)).mul(all(scale / ((float) Math.PI * (j >> 4))));
            FloatVector lifter = s.mul(s).fma(all(-4 * q1), all(1)).mul(s).mul(factor);
            load(cepstrum, at(0) + j).mul(lifter).intoArray(cepstrum, at(0) + j);
        }
    }

    private static void raise(float[] power, int bins, float[] peaks, float share) {
        for (int j = 0; j < bins * LANES; j += WIDTH) {
            FloatVector floor = load(peaks, j & (LANES - 1)).mul(all(share));
            maxOfPositive(load(power, at(0) + j), floor).intoArray(power, at(0) + j);
        }
    }

    private static FloatVector squaredMagnitude(float[] complex, int i) {
        FloatVector re = load(complex, i);
        FloatVector im = load(complex, i + LANES);
        return re.fma(re, im.mul(im));
    }
}
