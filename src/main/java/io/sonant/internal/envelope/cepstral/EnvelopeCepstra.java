package io.sonant.internal.envelope.cepstral;

import io.sonant.data.AnalysisOptions;
import io.sonant.internal.dsp.batch.BatchFft;
import io.sonant.internal.dsp.batch.RowBatch;

/**
 * The cepstrum feature of any method's envelopes: the c for which ln amplitude(f) = c[0] + 2 sum c[n] cos(2 pi n f /
 * rate), where the amplitude is the square root of the envelope. Safe to call from many threads.
 */
public final class EnvelopeCepstra {
    private EnvelopeCepstra() {}

    /**
     * The feature's order. By default it is the one that the multi-frame cepstral methods have at the lowest F0, so that
     * their envelopes can be rebuilt exactly and the others nearly: 617 at 44.1 kHz and 50 Hz.
     */
    public static int order(AnalysisOptions options, int rate) {
        int fftSize = options.fftSize(rate);
        int order = options.cepstrumOrder().orElse(CepstralOrder.POOLED.at(options.f0Min(), rate, fftSize));
        if (order > fftSize / 2) {
            throw new IllegalArgumentException(
                    "the cepstrum's order is " + order + "; an FFT of " + fftSize + " points allows " + fftSize / 2);
        }
        return order;
    }

    /** From power of shape [frames][fftSize / 2 + 1] to [frames][order + 1]. At order fftSize / 2 nothing is lost. */
    public static float[] of(float[] envelopes, int fftSize, int order) {
        BatchFft fft = new BatchFft(fftSize);
        int frames = envelopes.length / fft.bins();
        float[] cepstra = new float[frames * (order + 1)];
        RowBatch rows = fft.newRows(0);
        RowBatch.forEach(0, frames, (first, count) -> {
            rows.resize(fft.bins()).load(envelopes, first, count).log(Float.MIN_NORMAL);
            fft.even(rows).resize(order + 1).scale(0.5f / fftSize).store(cepstra, first, count);
        });
        // The transform has the coefficient at half its size once, and the series has it twice.
        for (int last = order; order == fftSize / 2 && last < cepstra.length; last += order + 1) {
            cepstra[last] *= 0.5f;
        }
        return cepstra;
    }
}
