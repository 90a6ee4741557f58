package io.sonant.internal.simd;

import static io.sonant.internal.simd.AdaptivePlainKernels.C0;
import static io.sonant.internal.simd.AdaptivePlainKernels.C1;
import static io.sonant.internal.simd.AdaptivePlainKernels.C2;
import static io.sonant.internal.simd.AdaptivePlainKernels.C3;
import static io.sonant.internal.simd.AdaptivePlainKernels.C4;
import static io.sonant.internal.simd.AdaptivePlainKernels.G0;
import static io.sonant.internal.simd.AdaptivePlainKernels.G1;
import static io.sonant.internal.simd.AdaptivePlainKernels.G2;
import static io.sonant.internal.simd.AdaptivePlainKernels.G3;
import static io.sonant.internal.simd.AdaptivePlainKernels.G4;
import static io.sonant.internal.simd.AdaptivePlainKernels.G5;
import static io.sonant.internal.simd.AdaptivePlainKernels.G6;
import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;
import static io.sonant.internal.simd.Tiles.requireRows;
import static io.sonant.internal.simd.VectorLanes.INDEX;
import static io.sonant.internal.simd.VectorLanes.WIDTH;
import static io.sonant.internal.simd.VectorLanes.all;
import static io.sonant.internal.simd.VectorLanes.load;
import static io.sonant.internal.simd.VectorLanes.maxOfPositive;
import static io.sonant.internal.simd.VectorLanes.minOfPositive;

import java.util.Arrays;
import java.util.Objects;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;

/** {@link AdaptivePlainKernels} with the Vector API. */
final class AdaptiveVectorKernels implements AdaptiveKernels {
    @Override
    public void gaussian(
            float[] sound, int center, float[] periods, float[] gains, float lowering, Placement placement) {
        float[] windowed = placement.tile();
        float[] emphasis = placement.emphasis();
        int middle = placement.center();
        int reach = placement.reach();
        int shift = (center - middle) * LANES;
        Objects.checkFromToIndex(at(center - reach), at(center + reach + 1), sound.length);
        Objects.checkFromToIndex(at(middle - reach), at(middle + reach + 1), windowed.length);
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            FloatVector period = load(periods, lane);
            FloatVector frequency = all(1).div(period);
            FloatVector gain = load(gains, lane);
            VectorMask<Float> active = all(0).lt(gain);
            FloatVector distance = all(0);
            int after = (at(middle) + lane) & INDEX;
            int before = after;
            for (int n = 0; n <= reach; n = (n + 1) & INDEX) {
                FloatVector x = distance.mul(frequency);
                FloatVector u = x.mul(x);
                FloatVector root = u.fma(all(G6), all(G5)).fma(u, all(G4)).fma(u, all(G3));
                root = root.fma(u, all(G2)).fma(u, all(G1)).fma(u, all(G0));
                FloatVector square = root.mul(root);
                FloatVector w = square.fma(square, all(-lowering))
                        .mul(gain.mul(all(emphasis[n])))
                        .blend(all(0), period.lt(distance));
                load(windowed, after)
                        .blend(w.mul(load(sound, after + shift)), active)
                        .intoArray(windowed, after);
                load(windowed, before)
                        .blend(w.mul(load(sound, before + shift)), active)
                        .intoArray(windowed, before);
                distance = distance.add(all(1));
                after = (after + LANES) & INDEX;
                before = (before - LANES) & INDEX;
            }
        }
    }

    @Override
    public void blackmanPair(float[] sound, int rows, BlackmanLanes window, float[] forward, float[] backward) {
        requireRows(sound, rows);
        requireRows(forward, rows);
        requireRows(backward, rows);
        int end = at(rows);
        for (int lane = 0; lane < LANES; lane = (lane + WIDTH) & INDEX) {
            FloatVector start = load(window.starts(), lane);
            FloatVector step = load(window.steps(), lane);
            FloatVector gain = load(window.gains(), lane);
            FloatVector n = all(0);
            int mirror = at(0) + end - LANES + 2 * lane;
            for (int i = at(0) + lane; i < end; i = (i + LANES) & INDEX) {
                FloatVector x = step.fma(n, start);
                FloatVector u = minOfPositive(x.mul(x), all(1));
                FloatVector c =
                        u.fma(all(C4), all(C3)).fma(u, all(C2)).fma(u, all(C1)).fma(u, all(C0));
                FloatVector square = c.mul(c);
                FloatVector w = square.fma(all(0.64f), all(0.36f)).mul(square).mul(gain);
                w.mul(load(sound, i)).intoArray(forward, i);
                w.mul(load(sound, mirror - i)).intoArray(backward, i);
                n = n.add(all(1));
            }
        }
    }

    @Override
    public void powerSum(float[] a, float[] b, int bins, float share, float[] peaks, float[] power) {
        requireRows(a, 2 * bins);
        requireRows(b, 2 * bins);
        requireRows(power, bins);
        Arrays.fill(peaks, 0, LANES, 0);
        for (int j = 0; j < bins * LANES; j = (j + WIDTH) & INDEX) {
            int lane = j & (LANES - 1);
            int re = at(0) + j + (j & -LANES);
            FloatVector sum = squaredMagnitude(a, re).add(squaredMagnitude(b, re));
            sum.intoArray(power, at(0) + j);
            maxOfPositive(load(peaks, lane), sum).intoArray(peaks, lane);
        }
        raise(power, bins, peaks, share);
    }

    @Override
    public void runningSum(float[] values, int rows, float[] means) {
        requireRows(values, rows);
        for (int lane = 0; lane < LANES; lane = (lane + WIDTH) & INDEX) {
            FloatVector total = all(0);
            for (int i = at(0) + lane; i < at(rows); i = (i + LANES) & INDEX) {
                total = total.add(load(values, i));
            }
            FloatVector mean = total.div(all(rows));
            mean.intoArray(means, lane);
            FloatVector sum = load(values, at(0) + lane).sub(mean).mul(all(-0.5f));
            for (int i = at(0) + lane; i < at(rows); i = (i + LANES) & INDEX) {
                sum = sum.add(load(values, i).sub(mean));
                sum.intoArray(values, i);
            }
        }
    }

    private static void raise(float[] power, int bins, float[] peaks, float share) {
        for (int j = 0; j < bins * LANES; j = (j + WIDTH) & INDEX) {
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
