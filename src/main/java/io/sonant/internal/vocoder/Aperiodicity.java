package io.sonant.internal.vocoder;

import io.sonant.internal.compute.Recording;
import io.sonant.internal.compute.ScratchPool;
import java.util.Arrays;

/**
 * Aperiodicity, the amplitude of the noise over that of the whole, as what the neighbouring periods cannot predict,
 * which is also TANDEM-STRAIGHT's idea. In each band of a frame,
 *
 * <pre>
 * r = min over complex a, b of sum |X - a P - b N|^2 / sum |X|^2
 * </pre>
 *
 * where X is the spectrum of the sound, and P and N are those of the sound one period before and after, read along a
 * {@link PeriodMap}, which takes out vibrato and glides. P and N are noisy themselves, so a share q of noise power
 * leaves r = q (3 - 2q) / (2 - q). The result is the root of q, linear in dB between the middles of the bands.
 *
 * <p>Windows are 32 ms long and 10 ms apart. Bands are 500 Hz wide, and a quarter of their frequency above 2 kHz.
 * Unvoiced frames are 1. Blocks may be asked for in any order, from many threads.
 */
public final class Aperiodicity {
    static final int BLOCK_FRAMES = 256;

    /** By sample rate. */
    private static final ScratchPool<VoicedRun> RUNS = new ScratchPool<>(VoicedRun::new);

    private final Recording recording;

    /** The estimator of one recording. */
    public Aperiodicity(Recording recording) {
        this.recording = recording;
    }

    /** How many frames a block should have to be efficient. Other sizes give the same bits, more slowly. */
    public int blockFrames() {
        return BLOCK_FRAMES;
    }

    /** Values from 0.001 to 1, of shape [count][bins]. */
    public float[] estimate(int firstFrame, int count) {
        int bins = recording.bins();
        float[] result = new float[Math.multiplyExact(count, bins)];
        VoicedRun run = RUNS.take(recording.rate());
        int runEnd = firstFrame;
        for (int i = 0; i < count; i++) {
            int frame = firstFrame + i;
            if (frame >= runEnd && recording.frameF0(frame) > 0) {
                runEnd = run.measureAround(recording, frame);
            }
            if (frame < runEnd) {
                run.writeRow(frame, recording.fftSize(), result, i * bins);
            } else {
                Arrays.fill(result, i * bins, (i + 1) * bins, 1);
            }
        }
        RUNS.giveBack(recording.rate(), run);
        return result;
    }
}
