package io.sonant.internal.vocoder;

import io.sonant.internal.envelope.Recording;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Aperiodicity, the amplitude of the noise over that of the whole, as what the neighbouring periods cannot predict
 * (after Kawahara and Morise's estimator for TANDEM-STRAIGHT). In each band of a frame,
 *
 * <pre>
 * r = min over complex a, b of sum |X - a P - b N|^2 / sum |X|^2
 * </pre>
 *
 * where X is the spectrum of the sound, and P and N are those of the sound one period before and after, read along a
 * {@link PeriodMap}, which takes out vibrato and glides. P and N are noisy themselves, so a share q of noise power
 * leaves r = q (3 - 2q) / (2 - q). The result is the root of q, linear in dB between the middles of the bands.
 *
 * <p>The window is 32 ms. Bands are 500 Hz wide, and a quarter of their frequency above 2 kHz. Unvoiced frames are 1.
 * Blocks may be asked for in any order, from many threads.
 */
public final class Aperiodicity {
    static final int BLOCK_FRAMES = 256;

    private static final Map<Integer, Layout> LAYOUTS = new ConcurrentHashMap<>();

    private final Recording recording;
    private final Layout layout;

    /** The bands of the result, and the wider ones, in a shorter window, that correct the period. */
    private record Layout(Bands bands, Bands lagBands) {}

    /** The estimator of one recording. */
    public Aperiodicity(Recording recording) {
        this.recording = recording;
        int rate = recording.rate();
        Layout known = LAYOUTS.get(rate);
        if (known == null) {
            known = new Layout(new Bands(rate, 0.032, 500, 0.25), new Bands(rate, 0.012, 1000, 0.4));
            LAYOUTS.put(rate, known);
        }
        layout = known;
    }

    /** How many frames a block should have to be efficient. Other sizes give the same bits, more slowly. */
    public int blockFrames() {
        return BLOCK_FRAMES;
    }

    /** Values from 0.001 to 1, of shape [count][bins]. */
    public float[] estimate(int firstFrame, int count) {
        int bins = recording.bins();
        float[] result = new float[Math.multiplyExact(count, bins)];
        VoicedRun run = null;
        int end = firstFrame + count;
        for (int frame = firstFrame; frame < end; ) {
            int offset = (frame - firstFrame) * bins;
            if (recording.frameF0(frame) == 0) {
                Arrays.fill(result, offset, offset + bins, 1);
                frame++;
            } else {
                run = run == null ? new VoicedRun(recording, layout.bands, layout.lagBands) : run;
                int stop = Math.min(end, run.alignAround(frame));
                run.estimate(frame, stop - frame, result, offset);
                frame = stop;
            }
        }
        return result;
    }
}
