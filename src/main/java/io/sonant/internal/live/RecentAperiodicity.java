package io.sonant.internal.live;

import io.sonant.internal.aperiodicity.LagGuess;
import io.sonant.internal.compute.AperiodicityRequest;
import io.sonant.internal.compute.CodedBands;
import io.sonant.internal.compute.cpu.aperiodicity.CpuAperiodicity;
import io.sonant.internal.dsp.Signal;
import java.util.Arrays;

/** The aperiodicity of one frame of a stream at a time, from a run with a single window. It allocates nothing once it has run. */
final class RecentAperiodicity {
    /** For the taps that read between the samples. */
    private static final int MARGIN = AperiodicityRequest.HALF_BAND_TAPS / 2;

    final float[] aperiodicity;
    final float[] bap;

    private final LiveVoice voice;
    private final int fftSize;
    private final int reach;
    private final double[] coded;
    private final Signal recent;
    private final LagGuess guess;
    private final AperiodicityRequest.Run run;
    private final CpuAperiodicity cpu;

    RecentAperiodicity(LiveVoice voice, int fftSize) {
        this.voice = voice;
        this.fftSize = fftSize;
        int rate = voice.rate;
        coded = CodedBands.places(rate, fftSize);
        aperiodicity = new float[fftSize / 2 + 1];
        bap = new float[coded.length];
        guess = new LagGuess(rate, voice::hzAt);
        cpu = new CpuAperiodicity(rate);
        reach = AperiodicityRequest.windowReach(rate) + MARGIN;
        int spacing = AperiodicityRequest.knotSpacing(rate);
        // A high voice is predicted from several periods away, so its lag may be the longest.
        int knots = (int) (2 * (reach + 1.1 * rate / Math.min(voice.range.lowest(), 100))) / spacing + 2;
        recent = voice.sound.newest((knots - 1) * spacing, rate);
        run = new AperiodicityRequest.Run(
                0, knots * spacing, new double[knots], new int[1], new double[1], 0, new double[1]);
    }

    /** Measures around a position, at an F0 that is 0 if unvoiced. A window whose next period lies beyond the stream is moved back. */
    void measure(long position, double hz) {
        if (hz == 0) {
            Arrays.fill(aperiodicity, 1);
            Arrays.fill(bap, 0);
            return;
        }
        long start = voice.sound.count() - recent.length();
        guess.start(hz, voice.rate / hz);
        guess.fill(start, run.lags());
        double lag = run.lags()[run.lags().length - 1];
        int latest = (int) Math.max(recent.length() / 2.0, recent.length() - reach - lag);
        run.centers()[0] = (int) Math.min(position - start, latest);
        run.f0()[0] = hz / voice.rate;
        cpu.fill(recent, run, fftSize, coded, aperiodicity, bap);
    }
}
