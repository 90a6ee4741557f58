package io.sonant.internal.compute.cpu;

import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.CepstrumBatch;
import io.sonant.internal.compute.FilterBatch;
import io.sonant.internal.compute.FrameBatch;
import io.sonant.internal.compute.FrameResult;
import io.sonant.internal.compute.GaussianBatch;
import io.sonant.internal.compute.ScratchPool;
import io.sonant.internal.compute.cpu.pitch.CpuPitch;
import io.sonant.internal.compute.pitch.Band;
import io.sonant.internal.compute.pitch.BandBatch;
import io.sonant.internal.compute.pitch.SequenceBatch;
import io.sonant.internal.compute.pitch.StepTrack;
import io.sonant.internal.compute.pitch.TrackBatch;
import io.sonant.internal.simd.Simd;

/** Computes each batch on the thread that asks for it, 16 frames at a time. */
public final class CpuBackend implements Backend {
    /** 256 KiB of results: with the scratch tiles, that stays in a core's second-level cache. */
    private static final int BATCH_VALUES = 1 << 16;

    private final ScratchPool<CpuGaussian> gaussian = new ScratchPool<>(CpuGaussian::new);
    private final CpuFrames frames = new CpuFrames();
    private final CpuPitch pitch = new CpuPitch();

    @Override
    public String name() {
        return "cpu";
    }

    @Override
    public String description() {
        return "CPU, " + Simd.description();
    }

    @Override
    public int preferredBatchValues() {
        return BATCH_VALUES;
    }

    @Override
    public GaussianBatch.Spectra gaussianSpectra(GaussianBatch batch, boolean withGroupDelay) {
        return gaussian.with(batch.fftSize(), cpu -> cpu.spectra(batch, withGroupDelay));
    }

    @Override
    public FrameResult frames(FrameBatch batch) {
        return frames.compute(batch);
    }

    @Override
    public Band band(BandBatch batch) {
        return pitch.compute(batch);
    }

    @Override
    public StepTrack track(TrackBatch batch) {
        return pitch.compute(batch);
    }

    @Override
    public float[][] sequence(SequenceBatch batch) {
        return pitch.compute(batch);
    }

    @Override
    public float[] solveCepstra(CepstrumBatch batch) {
        return CpuCepstra.solve(batch);
    }

    @Override
    public float[][] filter(FilterBatch batch) {
        return CpuFilter.compute(batch);
    }

    @Override
    public void close() {
        pitch.clear();
        gaussian.clear();
        frames.clear();
    }
}
