package io.sonant.internal.compute.cpu;

import io.sonant.internal.compute.AperiodicityRequest;
import io.sonant.internal.compute.EnvelopeRequest;
import io.sonant.internal.compute.FrameArray;
import io.sonant.internal.compute.FrameBatch;
import io.sonant.internal.compute.FrameResult;
import io.sonant.internal.compute.MultiFrameRequest;
import io.sonant.internal.compute.ScratchPool;
import io.sonant.internal.compute.TandemRequest;
import io.sonant.internal.compute.cpu.aperiodicity.CpuAperiodicity;
import io.sonant.internal.dsp.batch.LogCoding;

/** Computes a {@link FrameBatch}, one step after the other. For any number of threads. */
final class CpuFrames {
    private final ScratchPool<CpuTandem> tandem = new ScratchPool<>(CpuTandem::new);
    private final ScratchPool<CpuMultiFrame> multiFrame = new ScratchPool<>(CpuMultiFrame::new);
    private final ScratchPool<CpuAperiodicity> aperiodicity = new ScratchPool<>(CpuAperiodicity::new);

    FrameResult compute(FrameBatch batch) {
        FrameResult result = new FrameResult();
        MultiFrameRequest range = batch.range();
        if (range != null) {
            CpuMultiFrame.Ranged ranged = multiFrame(batch, range, true);
            result.put(FrameArray.ENVELOPE, ranged.envelope());
            result.put(FrameArray.ENVELOPE_MIN, ranged.min());
            result.put(FrameArray.ENVELOPE_MAX, ranged.max());
        }
        EnvelopeRequest envelope = batch.envelope();
        if (envelope instanceof TandemRequest request) {
            tandem.with(batch.recording().fftSize(), cpu -> cpu.compute(batch, request, result));
        } else if (envelope != null) {
            // A record's first equals is slow to link, so the usual run, which has no range, avoids the call.
            if (range == null || !range.equals(envelope)) {
                result.put(FrameArray.ENVELOPE, envelopes(batch, envelope));
            }
            LogCoding mcep = batch.mcep();
            if (mcep != null) {
                result.put(FrameArray.MCEP, mcep.encode(result.get(FrameArray.ENVELOPE)));
            }
        }
        AperiodicityRequest runs = batch.aperiodicity();
        if (runs != null) {
            aperiodicity.with(batch.recording().rate(), cpu -> cpu.compute(batch, runs, result));
        }
        return result;
    }

    /** Drops the scratch memory. */
    void clear() {
        tandem.clear();
        multiFrame.clear();
        aperiodicity.clear();
    }

    private float[] envelopes(FrameBatch batch, EnvelopeRequest envelope) {

        if (envelope instanceof MultiFrameRequest request) {
            return multiFrame(batch, request, false).envelope();
        }
        if (envelope instanceof EnvelopeRequest.Given given) {
            return given.power();
        }
        throw new IllegalStateException(
                "CpuFrames has no step for " + envelope.getClass().getSimpleName());
    }

    private CpuMultiFrame.Ranged multiFrame(FrameBatch batch, MultiFrameRequest request, boolean withRange) {
        return multiFrame.with(
                batch.recording().fftSize(), cpu -> cpu.compute(batch.recording(), batch.frames(), request, withRange));
    }
}
