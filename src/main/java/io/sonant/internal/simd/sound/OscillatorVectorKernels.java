package io.sonant.internal.simd.sound;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;
import static io.sonant.internal.simd.VectorLanes.WIDTH;
import static io.sonant.internal.simd.VectorLanes.all;
import static io.sonant.internal.simd.VectorLanes.load;
import static io.sonant.internal.simd.sound.OscillatorPlainKernels.COS_0;
import static io.sonant.internal.simd.sound.OscillatorPlainKernels.COS_10;
import static io.sonant.internal.simd.sound.OscillatorPlainKernels.COS_2;
import static io.sonant.internal.simd.sound.OscillatorPlainKernels.COS_4;
import static io.sonant.internal.simd.sound.OscillatorPlainKernels.COS_6;
import static io.sonant.internal.simd.sound.OscillatorPlainKernels.COS_8;
import static io.sonant.internal.simd.sound.OscillatorPlainKernels.ROUNDER;

import io.sonant.internal.simd.Tiles;
import jdk.incubator.vector.FloatVector;

/** {@link OscillatorPlainKernels} with the Vector API. */
final class OscillatorVectorKernels implements OscillatorKernels {
    @Override
    public void add(Oscillators bank, int row, int samples, float[] sums) {
        Tiles.requireRows(bank.amplitude(), row + 1);
        Tiles.requireRows(sums, samples);
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            add(bank, at(row) + lane, sums, at(0) + lane, at(samples));
        }
    }

    private static void add(Oscillators bank, int j, float[] sums, int from, int to) {
        FloatVector phase = load(bank.phase(), j);
        FloatVector frequency = load(bank.frequency(), j);
        FloatVector chirp = load(bank.chirp(), j);
        FloatVector bend = load(bank.bend(), j);
        FloatVector growth = load(bank.growth(), j);
        FloatVector fade = load(bank.fade(), j);
        FloatVector amplitude = load(bank.amplitude(), j);
        FloatVector n = all(0);
        for (int i = from; i < to; i += LANES) {
            FloatVector turns = bend.fma(n, chirp).fma(n, frequency).fma(n, phase);
            FloatVector x = turns.sub(turns.add(all(ROUNDER)).sub(all(ROUNDER)));
            FloatVector z = x.mul(x);
            FloatVector cos = z.fma(all(COS_10), all(COS_8)).fma(z, all(COS_6)).fma(z, all(COS_4));
            cos = cos.fma(z, all(COS_2)).fma(z, all(COS_0));
            cos.fma(amplitude, load(sums, i)).intoArray(sums, i);
            amplitude = amplitude.fma(growth, fade);
            n = n.add(all(1));
        }
    }
}
