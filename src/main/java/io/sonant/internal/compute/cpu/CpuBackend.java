package io.sonant.internal.compute.cpu;

import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.CepstrumBatch;
import io.sonant.internal.compute.FilterBatch;
import io.sonant.internal.compute.GaussianBatch;
import io.sonant.internal.compute.RangeBatch;
import io.sonant.internal.compute.ScratchPool;
import io.sonant.internal.compute.TandemRequest;
import io.sonant.internal.simd.Simd;

/** Computes each batch on the thread that asks for it, 16 frames at a time. */
public final class CpuBackend implements Backend {
    /** 256 KiB of results: with the scratch tiles, that stays in a core's second-level cache. */
    private static final int BATCH_VALUES = 1 << 16;

    private final ScratchPool<GaussianSpectra> gaussian = new ScratchPool<>(GaussianSpectra::new);
    private final ScratchPool<TandemSpectra> tandem = new ScratchPool<>(TandemSpectra::new);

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
        GaussianSpectra scratch = gaussian.take(batch.fftSize());
        GaussianBatch.Spectra spectra = scratch.spectra(batch, withGroupDelay);
        gaussian.giveBack(batch.fftSize(), scratch);
        return spectra;
    }

    @Override
    public void gaussianRanges(RangeBatch batch, RangeBatch.Sink sink) {
        GaussianSpectra scratch = gaussian.take(batch.windows().fftSize());
        scratch.ranges(batch, sink);
        gaussian.giveBack(batch.windows().fftSize(), scratch);
    }

    @Override
    public float[] tandemSpectra(TandemRequest batch) {
        TandemSpectra scratch = tandem.take(batch.fftSize());
        float[] spectra = scratch.compute(batch);
        tandem.giveBack(batch.fftSize(), scratch);
        return spectra;
    }

    @Override
    public float[] solveCepstra(CepstrumBatch batch) {
        return CepstrumSolver.solve(batch);
    }

    @Override
    public float[][] filter(FilterBatch batch) {
        return CpuFilter.compute(batch);
    }

    @Override
    public void close() {
        gaussian.clear();
        tandem.clear();
    }
}
