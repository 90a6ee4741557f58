package io.sonant.internal.aperiodicity;

import io.sonant.data.FrameGrid;
import io.sonant.internal.compute.AperiodicityRequest;
import io.sonant.internal.compute.AperiodicityRequest.Run;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.FrameArray;
import io.sonant.internal.compute.FrameBatch;
import io.sonant.internal.compute.Recording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * Aperiodicity, the amplitude of the noise over that of the whole, as what the neighbouring periods cannot predict,
 * which is also TANDEM-STRAIGHT's idea. In each band of a window,
 *
 * <pre>
 * r = min over complex a, b of sum |X - a P - b N|^2 / sum |X|^2
 * </pre>
 *
 * where X is the spectrum of the sound, and P and N are those of the sound one period before and after, read along a
 * map of lags, which takes out vibrato and glides. P and N are noisy themselves, so a share q of noise power leaves r =
 * q (3 - 2q) / (2 - q). The result is the root of q, and 1 in unvoiced frames.
 *
 * <p>This class finds the runs of voiced frames, places their windows and guesses their lags; {@link
 * AperiodicityRequest} has the steps that follow. Where runs start and end does not depend on the caller's blocks, so
 * neither does the result. Blocks may be asked for in any order, from many threads.
 */
public final class Aperiodicity {
    /** The longest run in frames and in seconds, which bounds memory whatever the hop. */
    private static final int RUN_FRAMES = 256;

    private static final double RUN_SECONDS = 1.5;

    /** Windows closer than this would say the same, so frames between them are interpolated. */
    private static final double WINDOW_STEP_SECONDS = 0.0105;

    private final Recording recording;
    private final Backend backend;
    private final FrameGrid grid;
    private final int longestRun;
    private final int stride;
    private final int margin;

    /** The estimator of one recording. */
    public Aperiodicity(Recording recording, Backend backend) {
        this.backend = backend;
        this.recording = recording;
        grid = recording.grid();
        longestRun = Integer.highestOneBit((int) Math.max(1, Math.min(RUN_FRAMES, RUN_SECONDS / grid.hopSeconds())));
        stride = (int) Math.max(1, Math.min(longestRun, WINDOW_STEP_SECONDS / grid.hopSeconds()));
        int rate = recording.rate();
        margin = AperiodicityRequest.windowReach(rate) + 2 * AperiodicityRequest.knotSpacing(rate);
    }

    /** How many frames a block should have to be efficient. Other sizes give the same bits, more slowly. */
    public int blockFrames() {
        return Math.min(RUN_FRAMES, recording.blockFrames(1 << 20));
    }

    /** Values from 0.001 to 1, of shape [count][bins]. */
    public float[] estimate(int firstFrame, int count) {
        int[] frames = FrameBatch.consecutive(firstFrame, count);
        Set<FrameArray> wanted = Set.of(FrameArray.APERIODICITY);
        return backend.frames(new FrameBatch(recording, frames, wanted, null, null, null, request(firstFrame, count)))
                .get(FrameArray.APERIODICITY);
    }

    /** What a back end is to measure for {@code count} frames from {@code firstFrame}. */
    public AperiodicityRequest request(int firstFrame, int count) {
        List<Run> runs = new ArrayList<>();
        int row = 0;
        while (row < count) {
            if (recording.frameF0(firstFrame + row) > 0) {
                Run run = runAround(firstFrame + row, row, count - row);
                runs.add(run);
                row += run.places().length;
            } else {
                row++;
            }
        }
        return new AperiodicityRequest(runs);
    }

    /** The whole run that holds a voiced frame. It fills the rows from that frame's on, {@code rowsLeft} at most. */
    private Run runAround(int frame, int row, int rowsLeft) {
        int first = frame;
        while (first % longestRun > 0 && recording.frameF0(first - 1) > 0) {
            first--;
        }
        int limit = (int) Math.min(grid.frames(), (frame / longestRun + 1L) * longestRun);
        double[] hz = new double[limit - first];
        double lowestHz = Double.MAX_VALUE;
        int frames = 0;
        for (; frames < hz.length; frames++) {
            hz[frames] = recording.frameF0(first + frames);
            if (hz[frames] == 0) {
                break;
            }
            lowestHz = Math.min(lowestHz, hz[frames]);
        }
        int last = frames - 1;

        LagGuess guess = new LagGuess(recording.rate(), recording.f0()::at);
        guess.start(lowestHz, recording.period(lowestHz));
        int reach = margin + (int) guess.longest();
        long start = grid.center(first) - reach;
        int length = (int) (grid.center(first + last) + reach - start);

        // There is a window at every stride frames, and one at the last frame.
        int[] centers = new int[(last + stride - 1) / stride + 1];
        double[] f0 = new double[centers.length];
        for (int window = 0; window < centers.length; window++) {
            int at = Math.min(last, window * stride);
            centers[window] = (int) (grid.center(first + at) - start);
            f0[window] = hz[at] / recording.rate();
        }
        int skipped = frame - first;
        double[] places = new double[Math.min(rowsLeft, frames - skipped)];
        Arrays.setAll(places, i -> place(skipped + i, last));
        double[] lags = new double[length / AperiodicityRequest.knotSpacing(recording.rate())];
        guess.fill(start, lags);
        return new Run(start, length, lags, centers, f0, row, places);
    }

    private double place(int frame, int last) {
        int window = frame / stride;
        int before = window * stride;
        return frame == before ? window : window + (double) (frame - before) / Math.min(stride, last - before);
    }
}
