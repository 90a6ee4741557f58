package io.sonant.internal.envelope.cepstral;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.EnvelopeMethod;
import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.dsp.batch.BatchFft;
import io.sonant.internal.envelope.Envelopes;

/** Short ways to analyse a test signal. */
final class Takes {
    static final Backend BACKEND = new CpuBackend();

    private Takes() {}

    /** With a hop of 5 ms and the FFT size for 50 Hz. */
    static Recording of(float[] samples, int rate, F0Track f0) {
        FrameGrid grid = FrameGrid.ofMilliseconds(rate, samples.length, 5);
        return new Recording(Signal.of(samples, rate), f0, grid, BatchFft.sizeFor(3.0 * rate / 50));
    }

    static AnalysisOptions.Builder options(EnvelopeMethod method) {
        return AnalysisOptions.builder().method(method);
    }

    static float[] envelopes(EnvelopeMethod method, Recording recording) {
        return envelopes(options(method), recording);
    }

    static float[] envelopes(AnalysisOptions.Builder options, Recording recording) {
        return Envelopes.create(options.build(), recording, BACKEND)
                .estimate(0, recording.grid().frames());
    }

    /** One frame's value at the bin nearest to a frequency. */
    static double db(float[] envelopes, Recording recording, int frame, double hz) {
        int bin = (int) Math.round(hz * recording.fftSize() / recording.rate());
        return 10 * Math.log10(envelopes[frame * recording.bins() + bin]);
    }
}
