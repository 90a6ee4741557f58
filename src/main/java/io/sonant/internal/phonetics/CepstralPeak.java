package io.sonant.internal.phonetics;

import io.sonant.internal.compute.Recording;
import io.sonant.internal.dsp.batch.BatchFft;
import io.sonant.internal.dsp.batch.BlackmanSpectra;
import io.sonant.internal.dsp.batch.RowBatch;

/**
 * The cepstral peak prominence (Hillenbrand, Cleveland and Erickson, 1994). The cepstrum is the power of the transform of
 * the log power spectrum, in dB. The prominence is the height of its greatest peak at a voice's periods over the
 * least-squares line through it. The window and the band are fixed, so the value depends on neither F0 nor the rate.
 */
public final class CepstralPeak {
    private static final double WINDOW_SECONDS = 0.064;
    private static final double BAND_HZ = 5000;

    /** The spectrum's level at the end of the band is its mean over this width. */
    private static final double EDGE_HZ = 300;

    private static final double LINE_START_SECONDS = 0.001;
    private static final double LINE_END_SECONDS = 0.02;

    /** The usual range of the search, which is widened to hold a frame's own F0. */
    private static final double LOWEST_HZ = 60;

    private static final double HIGHEST_HZ = 330;
    private static final double WIDENING = 1.1;

    private CepstralPeak() {}

    /** One value in dB for each of {@code count} frames, voiced or not. Silence reads 0. */
    public static float[] of(Recording recording, int firstFrame, int count) {
        int rate = recording.rate();
        int reach = (int) (WINDOW_SECONDS * rate / 2) - 1;
        float[] window = HannWindow.of(reach, WINDOW_SECONDS * rate, 2 * reach + 1);
        BatchFft fft = new BatchFft(BatchFft.sizeFor(window.length));
        int bins = Math.min(fft.bins(), (int) (BAND_HZ / rate * fft.size()));
        int lags = (int) (LINE_END_SECONDS * rate) + 1;
        RowBatch rows = fft.newRows(0);
        float[] sound = new float[window.length];
        float[] prominences = new float[count];
        RowBatch.forEach(0, count, (first, frames) -> {
            rows.resize(window.length).clear();
            for (int i = 0; i < frames; i++) {
                recording
                        .signal()
                        .read(recording.grid().center(firstFrame + first + i) - reach, sound, 0, sound.length);
                for (int n = 0; n < sound.length; n++) {
                    rows.set(i, n, sound[n] * window[n]);
                }
            }
            fft.power(rows).resize(bins).log(BlackmanSpectra.LEAST_POWER);
            for (int i = 0; i < frames; i++) {
                levelAtEdge(rows, i, Math.max(1, (int) (EDGE_HZ / rate * fft.size())));
            }
            RowBatch cepstra = fft.even(rows).resize(lags);
            cepstra.multiply(cepstra).log(BlackmanSpectra.LEAST_POWER).scale((float) (10 / Math.log(10)));
            for (int i = 0; i < frames; i++) {
                prominences[first + i] = prominence(cepstra, i, rate, recording.frameF0(firstFrame + first + i));
            }
        });
        return prominences;
    }

    /** Brings the end of the band to zero: a step there would ring through the whole cepstrum. */
    private static void levelAtEdge(RowBatch spectra, int frame, int edgeBins) {
        double sum = 0;
        for (int k = spectra.length() - edgeBins; k < spectra.length(); k++) {
            sum += spectra.get(frame, k);
        }
        float edge = (float) (sum / edgeBins);
        for (int k = 0; k < spectra.length(); k++) {
            spectra.add(frame, k, -edge);
        }
    }

    private static float prominence(RowBatch cepstra, int frame, int rate, double f0) {
        int start = (int) (LINE_START_SECONDS * rate);
        int points = cepstra.length() - start;
        double middle = start + (points - 1) / 2.0;
        double sum = 0;
        double moment = 0;
        for (int lag = start; lag < cepstra.length(); lag++) {
            sum += cepstra.get(frame, lag);
            moment += (lag - middle) * cepstra.get(frame, lag);
        }
        double slope = 12 * moment / (points * (points * (double) points - 1));

        int peak = Math.max(start, (int) (rate / Math.max(HIGHEST_HZ, WIDENING * f0)));
        double lowest = f0 > 0 ? Math.min(LOWEST_HZ, f0 / WIDENING) : LOWEST_HZ;
        for (int lag = peak, last = (int) Math.min(cepstra.length() - 2, rate / lowest); lag <= last; lag++) {
            peak = cepstra.get(frame, lag) > cepstra.get(frame, peak) ? lag : peak;
        }
        return (float) (summit(cepstra, frame, peak) - (sum / points + slope * (peak - middle)));
    }

    /** The top of a parabola through the amplitudes: in dB, a neighbour near zero would throw it far too high. */
    private static double summit(RowBatch cepstra, int frame, int peak) {
        double height = cepstra.get(frame, peak);
        double before = Math.pow(10, (cepstra.get(frame, peak - 1) - height) / 20);
        double after = Math.pow(10, (cepstra.get(frame, peak + 1) - height) / 20);
        boolean isPeak = before < 1 && after < 1;
        return isPeak ? height + 20 * Math.log10(1 + Math.pow(after - before, 2) / (8 * (2 - before - after))) : height;
    }
}
