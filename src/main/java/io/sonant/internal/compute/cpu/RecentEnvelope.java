package io.sonant.internal.compute.cpu;

import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.compute.TandemRequest;
import io.sonant.internal.dsp.RecentSound;
import io.sonant.internal.dsp.batch.ArrayMath;
import io.sonant.internal.dsp.batch.LogCoding;
import io.sonant.internal.simd.Tiles;
import org.jspecify.annotations.Nullable;

/** Computes a {@link TandemRequest} for one frame of a stream at a time. It allocates nothing, and belongs to one thread. */
public final class RecentEnvelope {
    private final RecentSound stream;
    private final Recording scale;
    private final TandemRequest request;
    private final CpuTandem tandem;
    private final TandemWindows window;
    private final ArrayMath math;
    private final LogCoding.@Nullable Encoder encoder;
    private final float[] envelope;

    /** The stream keeps {@code fftSize} samples before any frame's centre. */
    public RecentEnvelope(RecentSound stream, int rate, int fftSize, TandemRequest request, @Nullable LogCoding mcep) {
        this.stream = stream;
        this.request = request;
        // Only its rate and FFT size are read.
        scale = new Recording(
                stream.newest(fftSize, rate),
                F0Track.of(new double[1], new double[1]),
                FrameGrid.ofMilliseconds(rate, fftSize, 5),
                fftSize);
        tandem = new CpuTandem(fftSize);
        window = new TandemWindows(stream.samples(), new int[1], new float[1]);
        envelope = new float[scale.bins()];
        math = new ArrayMath().reserve(envelope.length);
        encoder = mcep == null ? null : mcep.new Encoder(1);
        // Each length of transform is planned now.
        for (double hz = 3.0 * rate / fftSize; hz < rate / 4.0; hz *= 1.5) {
            measure(0, hz);
        }
    }

    /** Measures around a position, at an F0 that is 0 if unvoiced. A window that would reach beyond the stream is moved back. */
    public void measure(long position, double hz) {
        window.periods()[0] = (float) scale.period(hz);
        window.centers()[0] = stream.index(Math.min(position, stream.count() - 1 - request.reach(window.periods()[0])));
        float[] logs = tandem.logSpectra(window, request, 0, 1);
        scale.holdLogsBelow(hz, logs, Tiles.ORIGIN);
        System.arraycopy(logs, Tiles.ORIGIN, envelope, 0, envelope.length);
        math.exp(envelope, 0, envelope.length);
        if (encoder != null) {
            encoder.add(logs, 0, 1);
        }
    }

    /** The power on each bin. */
    public float[] envelope() {
        return envelope;
    }

    /** Its mel-cepstrum, which is empty if there is no coding. */
    public float[] mcep() {
        return encoder == null ? new float[0] : encoder.codes();
    }
}
