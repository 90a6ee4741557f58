package io.sonant.internal.vocoder;

import io.sonant.data.SynthesisOptions;
import io.sonant.internal.io.results.Manifest;
import io.sonant.internal.io.results.SavedArray;
import io.sonant.internal.io.results.SavedResult;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Takes what synthesis needs from saved results. */
final class SavedScore {
    private SavedScore() {}

    /** The score reads from {@code saved}, and calls {@code warnings} from any thread while it does. */
    static Score of(SavedResult saved, SynthesisOptions options, Consumer<String> warnings) {
        String spectral = options.fromMcep() ? "mcep" : saved.envelopeName();
        boolean coded = spectral.equals("mcep");
        requireFiles(saved, spectral);
        Manifest manifest = saved.manifest();
        if (!coded
                && modified(manifest.array("mcep"))
                        > Math.max(modified(manifest.path()), modified(manifest.array("envelope")))) {
            warnings.accept(manifest.array("mcep")
                    + ": is newer than the envelope, which is used; add the option `fromMcep` to hear it");
        }
        SavedArray f0 = saved.array("f0");
        SavedArray spectra = saved.array(spectral);
        SavedArray aperiodicity = saved.array("aperiodicity");
        int bins = (coded ? aperiodicity : spectra).columns();
        if (Integer.bitCount(bins - 1) != 1) {
            throw (coded ? aperiodicity : spectra).wrongShape("it needs FFT size / 2 + 1 bins, such as 513");
        }
        if (aperiodicity.columns() != bins) {
            throw aperiodicity.wrongShape("it must be the envelope's, (" + f0.rows() + ", " + bins
                    + "), so decode it if it is coded in bands");
        }
        int rate = saved.grid().rate();
        double hop = manifest.number("hop_seconds") * rate;
        // Without a stated length, the last frame lasts a whole hop, as in WORLD.
        long samples = manifest.has("samples") ? saved.grid().samples() : Math.round(f0.rows() * hop);
        if (samples == 0 && manifest.has("samples")) {
            throw manifest.wrong("samples", "at least 1");
        }
        return new Score(
                rate,
                samples,
                hop,
                ValueChecks.f0(f0.name(), f0.read(0, f0.rows()), rate, options.pitch(), warnings),
                coded
                        ? ValueChecks.decoded(
                                spectra.name(),
                                spectra::read,
                                melCepstrum(saved, bins, warnings).coding())
                        : ValueChecks.envelope(spectra.name(), spectra::read, bins),
                ValueChecks.aperiodicity(aperiodicity.name(), aperiodicity::read, bins, warnings),
                bins);
    }

    private static void requireFiles(SavedResult saved, String spectral) {
        List<String> missing = Stream.of("f0", spectral, "aperiodicity")
                .filter(name -> !saved.has(name))
                .map(name -> String.valueOf(saved.manifest().array(name).getFileName()))
                .toList();
        if (!missing.isEmpty()) {
            throw saved.manifest()
                    .failure("synthesis needs " + String.join(" and ", missing)
                            + " beside it; run analyze with the option `features` f0," + spectral + ",aperiodicity");
        }
    }

    private static MelCepstrum melCepstrum(SavedResult saved, int bins, Consumer<String> warnings) {
        double alpha =
                saved.mcepAlpha().orElse(MelCepstrum.defaultAlpha(saved.grid().rate()));
        if (saved.mcepAlpha().isEmpty()) {
            warnings.accept(saved.manifest().path() + ": has no \"mcep_alpha\", so " + alpha
                    + " is used, as usual at its rate");
        }
        try {
            return MelCepstrum.of(2 * (bins - 1), saved.array("mcep").columns() - 1, alpha);
        } catch (IllegalArgumentException e) {
            throw saved.manifest().failure(String.valueOf(e.getMessage()));
        }
    }

    /** 0 for a file that is not there. */
    private static long modified(Path file) {
        return file.toFile().lastModified();
    }
}
