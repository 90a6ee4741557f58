package io.sonant.internal.vocoder;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.SynthesisOptions;
import io.sonant.internal.compute.CodedBands;
import io.sonant.internal.io.results.Manifest;
import io.sonant.internal.io.results.SavedArray;
import io.sonant.internal.io.results.SavedResult;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Takes what synthesis needs from saved results. */
final class SavedScore {
    /**
     * F0 decides what is voiced, except in frames at 0 dB, which WORLD's analysis uses to overrule it. Our own voiced
     * frames stay under this, but about one in ten passes the limit of WORLD's decoder.
     */
    private static final double UNVOICED_BAP_DB = -0.05;

    private SavedScore() {}

    /** The score reads from {@code saved}, and calls {@code warnings} from any thread while it does. */
    static Score of(SavedResult saved, SynthesisOptions options, Consumer<String> warnings) {
        String spectral = options.fromMcep() ? "mcep" : saved.envelopeName();
        boolean coded = spectral.equals("mcep");
        String noise = saved.aperiodicityName();
        requireFiles(saved, spectral, noise);
        Manifest manifest = saved.manifest();
        if (!coded && isEdited(manifest, "mcep", spectral)) {
            warnings.accept(manifest.array("mcep")
                    + ": is newer than the envelope, which is used; add the option `fromMcep` to hear it");
        }
        if (isEdited(manifest, "bap", noise)) {
            warnings.accept(manifest.array("bap")
                    + ": is newer than the aperiodicity, which is used; remove that file to hear it");
        }
        SavedArray f0 = saved.array("f0");
        SavedArray spectra = saved.array(spectral);
        SavedArray aperiodicity = saved.array(noise);
        boolean inBands = noise.equals("bap");
        int bins = !coded ? bins(spectra) : !inBands ? bins(aperiodicity) : statedBins(saved);
        if (!inBands && aperiodicity.columns() != bins) {
            throw aperiodicity.wrongShape("it must be the envelope's, (" + f0.rows() + ", " + bins + "), so name it "
                    + manifest.array("bap").getFileName() + " if it is coded in bands");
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
                ValueChecks.aperiodicity(
                        aperiodicity.name(),
                        inBands ? decoded(aperiodicity, rate, bins) : aperiodicity::read,
                        bins,
                        warnings),
                bins);
    }

    private static RowSource decoded(SavedArray bap, int rate, int bins) {
        int bands = CodedBands.count(rate);
        if (bap.columns() != bands) {
            throw bap.wrongShape(
                    "at " + rate + " Hz the number of coded bands is " + bands + ", so check \"sample_rate\"");
        }
        WorldAperiodicityCodec codec = new WorldAperiodicityCodec(rate, bins);
        RowSource rows = ValueChecks.bap(bap.name(), bap::read, bands);
        return (first, count) -> codec.decode(rows.read(first, count), UNVOICED_BAP_DB);
    }

    private static int bins(SavedArray spectra) {
        if (Integer.bitCount(spectra.columns() - 1) != 1) {
            throw spectra.wrongShape("it needs FFT size / 2 + 1 bins, such as 513");
        }
        return spectra.columns();
    }

    /** Codes fit any FFT size, so without one in the JSON the analysis's default serves. */
    private static int statedBins(SavedResult saved) {
        long fftSize = saved.manifest().has("fft_size")
                ? saved.manifest().whole("fft_size")
                : AnalysisOptions.defaults().fftSize(saved.grid().rate());
        if (!Codecs.isFftSize(fftSize)) {
            throw saved.manifest().wrong("fft_size", "a power of two, such as 1024");
        }
        return (int) fftSize / 2 + 1;
    }

    private static void requireFiles(SavedResult saved, String spectral, String noise) {
        List<String> missing = Stream.of("f0", spectral, noise)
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

    /** Whether an array was changed after both the JSON and the array that is used in its place. */
    private static boolean isEdited(Manifest manifest, String name, String used) {
        return modified(manifest.array(name)) > Math.max(modified(manifest.path()), modified(manifest.array(used)));
    }

    /** 0 for a file that is not there. */
    private static long modified(Path file) {
        return file.toFile().lastModified();
    }
}
