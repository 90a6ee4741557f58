package io.sonant.internal.compute.cpu;

import static io.sonant.internal.simd.Tiles.LANES;

import io.sonant.internal.compute.FrameArray;
import io.sonant.internal.compute.FrameBatch;
import io.sonant.internal.compute.FrameResult;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.compute.TandemRequest;
import io.sonant.internal.dsp.batch.LogCoding;
import io.sonant.internal.simd.AdaptiveKernels;
import io.sonant.internal.simd.AdaptiveKernels.BlackmanLanes;
import io.sonant.internal.simd.MathKernels;
import io.sonant.internal.simd.TileFft;
import io.sonant.internal.simd.Tiles;
import io.sonant.internal.simd.range.RangeKernels;
import java.util.Arrays;

/** Computes a {@link TandemRequest} with a frame in each lane. Holds scratch memory, so it belongs to one thread. */
final class CpuTandem {
    private static final AdaptiveKernels KERNELS = AdaptiveKernels.BEST;
    private static final MathKernels MATH = MathKernels.BEST;

    /** The mean square of a Blackman window. */
    private static final double WINDOW_POWER = 0.42 * 0.42 + 0.5 * 0.5 / 2 + 0.08 * 0.08 / 2;

    private final TileFft fft;
    private final SoundTile sound = new SoundTile();
    private final BlackmanLanes window = new BlackmanLanes();
    private final int[] centers = new int[LANES];
    private final float[] periods = new float[LANES];
    private final float[] means = new float[LANES];
    private final BoxSmoother smoother;
    private final float[] first;
    private final float[] second;
    private final float[] firstSpectrum;
    private final float[] secondSpectrum;

    CpuTandem(int fftSize) {
        fft = new TileFft(fftSize);
        // It also takes the smoothed rows, of which the last may be written up to the end of a run.
        first = Arrays.copyOf(fft.newSignal(), Tiles.at(fftSize) + RangeKernels.RUN);
        second = fft.newSignal();
        firstSpectrum = fft.newSpectrum();
        secondSpectrum = fft.newSpectrum();
        smoother = new BoxSmoother(fftSize);
    }

    /** Adds the envelopes and their mel-cepstra to a result, as far as they are wanted. The code needs only the logarithms. */
    FrameResult compute(FrameBatch batch, TandemRequest request, FrameResult result) {
        Recording recording = batch.recording();
        int[] frames = batch.frames();
        int bins = recording.bins();
        TandemWindows windows = TandemWindows.at(recording, frames, request);
        boolean wantsSpectra = batch.wanted().contains(FrameArray.ENVELOPE);
        float[] spectra = new float[wantsSpectra ? frames.length * bins : 0];
        LogCoding coding = batch.mcep();
        LogCoding.Encoder encoder = coding == null ? null : coding.new Encoder(frames.length);
        for (int frame = 0; frame < frames.length; frame += LANES) {
            int lanes = Math.min(LANES, frames.length - frame);
            float[] logs = logSpectra(windows, request, frame, lanes);
            if (wantsSpectra) {
                MATH.exp(logs, bins, second);
                System.arraycopy(second, Tiles.ORIGIN, spectra, frame * bins, lanes * bins);
            }
            if (encoder != null) {
                for (int lane = 0; lane < lanes; lane++) {
                    recording.holdLogsBelow(recording.frameF0(frames[frame + lane]), logs, Tiles.ORIGIN + lane * bins);
                }
                encoder.add(logs, frame, lanes);
            }
        }
        if (wantsSpectra) {
            recording.holdBelowF0(frames, spectra);
            result.put(FrameArray.ENVELOPE, spectra);
        }
        if (encoder != null) {
            result.put(FrameArray.MCEP, encoder.codes());
        }
        return result;
    }

    /** The smoothed log spectra of so many frames, one after the other in a tile's memory. */
    float[] logSpectra(TandemWindows windows, TandemRequest request, int firstFrame, int lanes) {
        int rows = window(windows, request, firstFrame);
        int bins = fft.bins();
        fft.forward(first, rows, firstSpectrum);
        fft.forward(second, rows, secondSpectrum);
        KERNELS.powerSum(firstSpectrum, secondSpectrum, bins, TandemRequest.RELATIVE_FLOOR, means, first);
        MATH.log(first, bins, TandemRequest.FLOOR, first);
        KERNELS.runningSum(first, bins, means);
        Tiles.scatter(first, lanes, bins, second, Tiles.ORIGIN);
        for (int lane = 0; lane < lanes; lane++) {
            smoother.smooth(second, Tiles.ORIGIN + lane * bins, means[lane], periods[lane], request.q1(), first);
        }
        return first;
    }

    /** Fills the two tiles of windowed sound, and returns their length. */
    private int window(TandemWindows batch, TandemRequest request, int firstFrame) {
        int reach = 0;
        for (int lane = 0; lane < LANES; lane++) {
            int frame = Math.min(firstFrame + lane, batch.centers().length - 1);
            centers[lane] = batch.centers()[frame];
            periods[lane] = batch.periods()[frame];
            reach = Math.max(reach, request.reach(periods[lane]));
        }
        for (int lane = 0; lane < LANES; lane++) {
            double half = 0.5 * request.windowPeriods() * periods[lane];
            window.starts()[lane] = (float) ((0.25 * periods[lane] - reach) / half);
            window.steps()[lane] = (float) (1 / half);
            window.gains()[lane] = (float) Math.sqrt(0.5 / (WINDOW_POWER * 2 * half));
        }
        int rows = 2 * reach + 1;
        KERNELS.blackmanPair(sound.load(batch.samples(), centers, -reach, rows), rows, window, first, second);
        return rows;
    }
}
