package io.sonant.internal.vocoder;

import io.sonant.data.FrameGrid;
import io.sonant.data.SonantException;
import io.sonant.data.SynthesisOptions;
import io.sonant.internal.compute.CodedBands;
import io.sonant.internal.options.AnalysisKeys;
import io.sonant.internal.vocoder.VoiceArrays.NamedRows;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The one way from an analysis to what is synthesised: it picks the arrays, checks them and decodes them. */
final class Scores {
    /**
     * F0 decides what is voiced, except in frames at 0 dB, which WORLD's analysis uses to overrule it. Release 62e4876 stored
     * voiced frames up to this, which is over the limit of WORLD's decoder.
     */
    private static final double UNVOICED_BAP_DB = -0.05;

    private Scores() {}

    /** The score reads from {@code voice}, and calls {@code warnings} from any thread while it does. */
    static Score of(VoiceArrays voice, SynthesisOptions options, Consumer<String> warnings) {
        boolean coded = options.fromMcep() || (voice.has("mcep") && !voice.has("envelope"));
        boolean inBands = voice.has("bap") && !voice.has("aperiodicity");
        List<String> names = List.of("f0", coded ? "mcep" : "envelope", inBands ? "bap" : "aperiodicity");
        requireArrays(voice, names);
        NamedRows f0 = voice.rows(names.get(0));
        NamedRows spectra = voice.rows(names.get(1));
        NamedRows noise = voice.rows(names.get(2));
        FrameGrid grid = voice.grid();
        checkFrames(grid, f0, spectra, noise);
        int bins = !coded ? spectra.columns() : !inBands ? noise.columns() : voice.fftSize() / 2 + 1;
        if (bins < 2) {
            throw (coded ? noise : spectra).wrongShape("it needs FFT size / 2 + 1 bins, such as 513");
        }
        if (!inBands && noise.columns() != bins) {
            throw noise.wrongShape("it must be the envelope's, (" + f0.frames() + ", " + bins + "), so name it "
                    + voice.nameOf("bap") + " if it is coded in bands");
        }
        return new Score(
                grid.rate(),
                grid.samples(),
                grid.hopSamples(),
                ValueChecks.f0(f0.name(), f0.source().read(0, f0.frames()), grid.rate(), options.pitch(), warnings),
                coded
                        ? envelopes(voice, spectra, bins, warnings)
                        : ValueChecks.envelope(spectra.name(), spectra.source(), bins),
                ValueChecks.aperiodicity(
                        noise.name(), inBands ? ratios(noise, grid.rate(), bins) : noise.source(), bins, warnings),
                bins);
    }

    private static void requireArrays(VoiceArrays voice, List<String> names) {
        List<String> missing = names.stream()
                .filter(name -> !voice.has(name))
                .map(voice::nameOf)
                .toList();
        if (!missing.isEmpty()) {
            throw new SonantException(voice.name() + ": synthesis needs " + String.join(" and ", missing)
                    + "; run analyze with " + AnalysisKeys.FEATURES + " " + String.join(",", names));
        }
    }

    /** Arrays may be a frame long or short, since tools differ on whether a sound of n hops has n + 1 frames. */
    private static void checkFrames(FrameGrid grid, NamedRows f0, NamedRows spectra, NamedRows noise) {
        if (f0.columns() != 1) {
            throw f0.wrongShape("give one value for each frame");
        }
        if (f0.frames() == 0 || Math.abs(f0.frames() - grid.frames()) > 1) {
            throw f0.wrongShape("it needs a row for each of the " + grid.frames() + " frames of " + grid.samples()
                    + " samples, so give the whole recording, or correct the samples or the hop");
        }
        Stream.of(spectra, noise).filter(rows -> rows.frames() != f0.frames()).forEach(rows -> {
            throw rows.wrongShape("F0 has " + f0.frames() + " frames, so give it the same");
        });
    }

    private static RowSource envelopes(VoiceArrays voice, NamedRows mcep, int bins, Consumer<String> warnings) {
        double alpha =
                voice.mcepAlpha().orElse(MelCepstrum.defaultAlpha(voice.grid().rate()));
        if (voice.mcepAlpha().isEmpty()) {
            warnings.accept(voice.name() + ": has no \"mcep_alpha\", so " + alpha + " is used, as usual at its rate");
        }
        try {
            MelCepstrum coding = MelCepstrum.of(2 * (bins - 1), mcep.columns() - 1, alpha);
            return ValueChecks.decoded(mcep.name(), mcep.source(), coding.coding());
        } catch (IllegalArgumentException e) {
            throw new SonantException(voice.name() + ": " + e.getMessage(), e);
        }
    }

    private static RowSource ratios(NamedRows bap, int rate, int bins) {
        int bands = CodedBands.count(rate);
        if (bap.columns() != bands) {
            throw bap.wrongShape(
                    "at " + rate + " Hz the number of coded bands is " + bands + ", so check the sample rate");
        }
        WorldAperiodicityCodec codec = new WorldAperiodicityCodec(rate, bins);
        RowSource rows = ValueChecks.bap(bap.name(), bap.source(), bands);
        return (first, count) -> codec.decode(rows.read(first, count), UNVOICED_BAP_DB);
    }
}
