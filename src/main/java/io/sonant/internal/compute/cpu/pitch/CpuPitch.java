package io.sonant.internal.compute.cpu.pitch;

import io.sonant.internal.compute.ScratchPool;
import io.sonant.internal.compute.pitch.Band;
import io.sonant.internal.compute.pitch.BandBatch;
import io.sonant.internal.compute.pitch.SalienceBatch;
import io.sonant.internal.compute.pitch.SequenceBatch;
import io.sonant.internal.compute.pitch.StepTrack;
import io.sonant.internal.compute.pitch.TrackBatch;

/** The tracker's operations with their scratch memory, for any number of threads. */
public final class CpuPitch {
    /** Sequences share scratch memory whose size is a multiple of this. */
    private static final int COLUMNS_STEP = 1152;

    private final ScratchPool<CpuSalience> salience = new ScratchPool<>(size -> new CpuSalience());
    private final ScratchPool<CpuPartials> partials = new ScratchPool<>(size -> new CpuPartials());
    private final ScratchPool<CpuSequence> sequences = new ScratchPool<>(CpuSequence::new);

    /** Computes a batch. */
    public Band compute(BandBatch batch) {
        return CpuBand.compute(batch);
    }

    /** Computes a batch. */
    public StepTrack compute(TrackBatch batch) {
        SalienceBatch.Peaks peaks = compute(batch.levels().salience(batch.salience()));
        Evidence evidence = new Evidence(batch.levels(), new Course(peaks, batch), peaks.floor(), this);
        return Verdict.of(evidence, compute(new SequenceBatch(batch.judge(), evidence.inputs())));
    }

    SalienceBatch.Peaks compute(SalienceBatch batch) {
        CpuSalience scratch = salience.take(0);
        SalienceBatch.Peaks peaks = scratch.compute(batch);
        salience.giveBack(0, scratch);
        return peaks;
    }

    void compute(PartialsBatch batch, PartialsBatch.Partials result) {
        CpuPartials scratch = partials.take(0);
        scratch.compute(batch, result);
        partials.giveBack(0, scratch);
    }

    /** Computes a batch. */
    public float[][] compute(SequenceBatch batch) {
        int columns = (batch.columns() + COLUMNS_STEP - 1) / COLUMNS_STEP * COLUMNS_STEP;
        CpuSequence scratch = sequences.take(columns);
        float[][] outputs = scratch.compute(batch);
        sequences.giveBack(columns, scratch);
        return outputs;
    }

    /** Drops the scratch memory. */
    public void clear() {
        salience.clear();
        partials.clear();
        sequences.clear();
    }
}
