package io.sonant.internal.cross;

import io.sonant.data.CrossOptions;
import io.sonant.internal.dsp.batch.ArrayMath;
import java.util.Arrays;

/**
 * The causal form of {@link VoiceResponses}. The average spectrum is that of the speech so far, and each modulation filter has one pole, with the same
 * cut-off and the same stop band. It allocates nothing, and belongs to one thread.
 */
public final class RecentResponse {
    /** The frames of speech after which the average starts to forget: 20 s. */
    public static final int MEMORY_FRAMES = 4000;

    /** The distance between frames. */
    public static final double HOP_SECONDS = LogEnvelope.HOP_MS / 1000;

    // The loud level rises so fast that a word sets it and a click does not, and it falls only under a voice.
    private static final float RISE = LogEnvelope.DECIBEL;
    private static final float FALL = 0.01f * LogEnvelope.DECIBEL;

    /** A sound this far over the quietest so far is taken for speech, even with no F0, as a whisper has none. */
    private static final float ONSET = 25 * LogEnvelope.DECIBEL;

    /** The least power of an envelope's bin that is not digital silence. */
    private static final float SILENCE = 1e-15f;

    /** For so many frames after digital silence, a window is partly empty. */
    private static final int EDGE_FRAMES = 5;

    private final BandPool pool;
    private final AverageSpectrum average;
    private final Whitening whitening;
    private final ArrayMath math;
    private final float highpassShare;
    private final float lowpassShare;
    private final float[] row;
    private final float[] whitened;
    private final float[] slow;
    private final float[] smooth;
    private final float[] logPower;
    private float loud;
    private float quietest;
    private int soundingFrames;

    /** For a voice and a carrier of one rate. */
    public RecentResponse(int rate, double lowestHz, CrossOptions options) {
        pool = new BandPool(rate, lowestHz, rate);
        average = new AverageSpectrum(pool.bands);
        whitening = new Whitening(pool.bands, options, rate);
        highpassShare = (float) -Math.expm1(-2 * Math.PI * options.highpassHz() * HOP_SECONDS);
        lowpassShare = options.lowpassHz() == CrossOptions.OFF
                ? 1
                : (float) -Math.expm1(-2 * Math.PI * options.lowpassHz() * HOP_SECONDS);
        row = new float[pool.bands.count()];
        math = new ArrayMath().reserve(row.length);
        whitened = new float[row.length + 1];
        slow = new float[whitened.length];
        smooth = new float[whitened.length];
        logPower = new float[whitening.taps() / 2 + 1];
        clear();
    }

    /** The FFT size of the voice's envelopes. */
    public int fftSize() {
        return pool.fftSize;
    }

    /** The length of a response. */
    public int taps() {
        return whitening.taps();
    }

    /** Whether the voice has spoken. Until then there is no response. */
    public boolean hasStarted() {
        return loud > Float.NEGATIVE_INFINITY;
    }

    /** The response for the last envelope, on taps / 2 + 1 bins. */
    public float[] logPower() {
        return logPower;
    }

    /** Takes the voice's next envelope, and returns whether that is speech and not a pause. */
    public boolean advance(float[] envelope, boolean voiced) {
        float level = pool.pool(envelope, 0, row, 0);
        soundingFrames = row[row.length / 2] > SILENCE ? Math.min(EDGE_FRAMES, soundingFrames + 1) : 0;
        quietest = soundingFrames == EDGE_FRAMES ? Math.min(quietest, level) : quietest;
        if (!hasStarted()) {
            if (!voiced && level < quietest + ONSET) {
                return false;
            }
            loud = level;
        }
        loud = level > loud ? Math.min(level, loud + RISE) : voiced ? loud - FALL : loud;
        math.log(row, 0, row.length, Float.MIN_NORMAL);
        boolean speaks = level >= loud - AverageSpectrum.PAUSE_DEPTH;
        if (speaks) {
            average.add(row, MEMORY_FRAMES);
            whitening.adapt(average);
        }
        modulate(whitening.whiten(row, whitened));
        whitening.spread(whitened, logPower, 0);
        return speaks;
    }

    /** Starts a new stream. */
    public void clear() {
        average.clear();
        Arrays.fill(slow, 0);
        Arrays.fill(smooth, 0);
        loud = Float.NEGATIVE_INFINITY;
        quietest = Float.POSITIVE_INFINITY;
        soundingFrames = 0;
    }

    private void modulate(float[] x) {
        float passed = 1 - (float) ModulationFilter.STOP_GAIN;
        for (int band = 0; band < x.length; band++) {
            slow[band] += highpassShare * (x[band] - slow[band]);
            x[band] -= passed * slow[band];
            smooth[band] += lowpassShare * (x[band] - smooth[band]);
            x[band] += passed * (smooth[band] - x[band]);
        }
    }
}
