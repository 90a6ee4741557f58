package io.sonant.testing;

import io.sonant.Sonant;
import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.data.FrameMatrix;
import io.sonant.data.VocoderFrames;
import io.sonant.internal.aperiodicity.Aperiodicity;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.envelope.TandemStraight;
import io.sonant.internal.pitch.PitchTracker;
import io.sonant.internal.vocoder.MelCepstrum;
import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/** Analysis for the vocoder, and the distance between a sound and its resynthesis. */
public final class RoundTrip {
    private static final double WINDOW_SECONDS = 0.025;
    private static final double LOWEST_BAND_HZ = 100;
    private static final double ACTIVE_DB = 40;

    private RoundTrip() {}

    /** A signal with its tracked F0, by the defaults of the analysis. */
    public static Recording recording(Signal signal, Engine engine) {
        FrameGrid grid = FrameGrid.ofMilliseconds(signal.rate(), signal.length(), 5);
        double[] hz = PitchTracker.track(signal, grid, 50, 1100, engine).hz();
        int fftSize = 2 * Integer.highestOneBit(3 * signal.rate() / 50);
        return new Recording(signal, F0Track.ofFrames(hz, grid.hopSeconds()), grid, fftSize);
    }

    /** The recording's F0, TANDEM-STRAIGHT envelope and aperiodicity. */
    public static VocoderFrames analyze(Recording recording, Engine engine) {
        int frames = recording.grid().frames();
        return VocoderFrames.of(
                recording.grid(),
                recording.f0(),
                FrameMatrix.wrap(new TandemStraight(recording, engine.backend()).estimate(0, frames), recording.bins()),
                FrameMatrix.wrap(new Aperiodicity(recording, engine.backend()).estimate(0, frames), recording.bins()));
    }

    /** The frames with their envelope coded as mel-cepstra, at the defaults for their rate, and decoded. */
    public static VocoderFrames throughMcep(VocoderFrames frames) {
        int rate = frames.grid().rate();
        double alpha = MelCepstrum.defaultAlpha(rate);
        FrameMatrix mcep = Sonant.mcepOfEnvelope(frames.envelope(), MelCepstrum.defaultOrder(rate), alpha);
        FrameMatrix decoded =
                Sonant.envelopeOfMcep(mcep, alpha, 2 * (frames.envelope().columns() - 1));
        return VocoderFrames.of(frames.grid(), frames.f0(), decoded, frames.aperiodicity());
    }

    /**
     * The RMS difference in dB of third-octave levels from 100 Hz up, in windows of 25 ms every 10 ms, over the frames
     * of the original whose strongest band is within 40 dB of the strongest of all.
     */
    public static double distanceDb(float[] original, float[] copy, int rate) {
        double[][] expected = levels(original, rate);
        double[][] actual = levels(copy, rate);
        double[] peaks = Arrays.stream(expected)
                .mapToDouble(frame -> Arrays.stream(frame).max().orElseThrow())
                .toArray();
        double threshold = Arrays.stream(peaks).max().orElseThrow() - ACTIVE_DB;
        double sum = 0;
        int count = 0;
        for (int frame = 0; frame < expected.length; frame++) {
            for (int band = 0; peaks[frame] > threshold && band < expected[frame].length; band++, count++) {
                sum += Math.pow(actual[frame][band] - expected[frame][band], 2);
            }
        }
        return Math.sqrt(sum / count);
    }

    private static double[][] levels(float[] samples, int rate) {
        int length = (int) (WINDOW_SECONDS * rate);
        int size = 4 * Integer.highestOneBit(length);
        int bands = (int) (3 * Math.log(rate / 2.0 / LOWEST_BAND_HZ) / Math.log(2) + 0.5);
        double[] window = new double[length];
        Arrays.setAll(window, n -> Math.pow(Math.sin(Math.PI * n / length), 2));
        DoubleFFT_1D fft = new DoubleFFT_1D(size);
        double[][] levels = new double[(samples.length - length) / (rate / 100) + 1][bands];
        double[] spectrum = new double[size];
        for (int frame = 0; frame < levels.length; frame++) {
            int start = frame * (rate / 100);
            Arrays.setAll(spectrum, n -> n < length ? window[n] * samples[start + n] : 0);
            fft.realForward(spectrum);
            for (int band = 0; band < bands; band++) {
                double power = 1e-12;
                for (int i = 2 * edge(band, size, rate), end = 2 * edge(band + 1, size, rate); i < end; i++) {
                    power += spectrum[i] * spectrum[i];
                }
                levels[frame][band] = 10 * Math.log10(power);
            }
        }
        return levels;
    }

    private static int edge(int band, int size, int rate) {
        return (int) Math.ceil(LOWEST_BAND_HZ * Math.pow(2, (band - 0.5) / 3) * size / rate);
    }
}
