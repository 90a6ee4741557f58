package io.sonant.internal.plot;

import io.sonant.data.EnvelopeMethod;
import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.data.PlotOptions;
import io.sonant.internal.dsp.Signal;
import java.util.ArrayList;
import java.util.List;
import org.jfree.data.xy.XYSeries;
import org.jspecify.annotations.Nullable;

/**
 * One frame's curves, in dB against Hz.
 *
 * @param seconds the frame's centre
 * @param f0 in Hz; 0 if unvoiced, NaN if unknown
 * @param range the lower and the upper end of the amplitude range, or nothing
 * @param spectrum null without the sound
 */
record Slice(
        double seconds,
        double f0,
        List<XYSeries> envelopes,
        List<XYSeries> range,
        @Nullable ShortSpectrum spectrum) {
    /** One of each family: more curves than these are hard to tell apart. */
    private static final List<EnvelopeMethod> USUAL_METHODS = List.of(
            EnvelopeMethod.TANDEM_STRAIGHT,
            EnvelopeMethod.MULTI_FRAME,
            EnvelopeMethod.TRUE_ENVELOPE,
            EnvelopeMethod.SDCE_MFA);

    /** Under this, a saved F0 is a mistake, and four periods would be a very long window. */
    private static final double LOWEST_F0 = 10;

    static Slice of(Subject subject, PlotOptions options, double maxHz) {
        FrameGrid grid = subject.grid();
        double at = options.atSeconds().orElseThrow();
        if (at > subject.seconds()) {
            throw subject.endsBefore(at);
        }
        int frame = (int) Math.min(grid.frames() - 1, Math.round(at / grid.hopSeconds()));
        List<XYSeries> envelopes = curves(envelopes(subject, options.methods()), grid, frame, maxHz);
        List<XYSeries> range = curves(subject.range(), grid, frame, maxHz);
        if (envelopes.isEmpty() && range.isEmpty()) {
            throw subject.failure(
                    "has no envelope beside it, and " + subject.whyNoSound() + "; plot the audio instead");
        }
        F0Track track = subject.f0();
        double f0 = track == null ? Double.NaN : track.at(grid.seconds(frame));
        Signal signal = subject.signal();
        boolean measurable = f0 == 0 || (f0 >= LOWEST_F0 && f0 < grid.rate() / 2.0);
        ShortSpectrum spectrum =
                signal != null && measurable ? new ShortSpectrum(signal, grid.center(frame), f0, maxHz) : null;
        return new Slice(grid.seconds(frame), f0, envelopes, range, spectrum);
    }

    private static List<Spectra> envelopes(Subject subject, List<EnvelopeMethod> asked) {
        List<Spectra> envelopes = new ArrayList<>();
        Spectra own = asked.isEmpty() ? subject.envelope() : null;
        if (own != null) {
            envelopes.add(own);
        }
        for (EnvelopeMethod method : asked.isEmpty() && subject.signal() != null ? USUAL_METHODS : asked) {
            if (own == null || method != subject.method()) {
                envelopes.add(subject.envelope(method));
            }
        }
        return envelopes;
    }

    private static List<XYSeries> curves(List<Spectra> all, FrameGrid grid, int frame, double maxHz) {
        List<XYSeries> curves = new ArrayList<>();
        for (Spectra spectra : all) {
            float[] power = spectra.rows().read(frame, 1);
            double binHz = grid.rate() / 2.0 / (spectra.bins() - 1);
            XYSeries curve = new XYSeries(Labels.visible(spectra.label()), false);
            for (int bin = 0; bin < spectra.bins() && (bin - 1) * binHz < maxHz; bin++) {
                curve.add(bin * binHz, Spectra.decibels(power[bin]), false);
            }
            curves.add(curve);
        }
        return curves;
    }
}
