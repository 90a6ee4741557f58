package io.sonant.internal.vocoder;

import io.sonant.data.Audio;
import io.sonant.data.SonantException;
import io.sonant.data.SynthesisOptions;
import io.sonant.internal.io.npy.NpyReader;
import io.sonant.internal.io.results.Manifest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The arrays beside a STEM.json, which a user may have edited, replaced or made with another tool. The JSON needs only
 * {@code sample_rate} and {@code hop_seconds}; whatever else it says must agree with the arrays.
 */
final class SavedArrays implements AutoCloseable {
    private static final String F0 = "f0";
    private static final String ENVELOPE = "envelope";
    private static final String MCEP = "mcep";
    private static final String APERIODICITY = "aperiodicity";

    /** In frames: a hop in decimal seconds is not exact, and neither is pyworld's count. */
    private static final double FRAME_SLACK = 1e-3;

    private final Manifest manifest;
    private final Consumer<String> warnings;
    private final List<NpyReader> opened = new ArrayList<>();

    /** {@code warnings} is also called while the score is read, from any thread. */
    SavedArrays(Path json, Consumer<String> warnings) {
        this.manifest = Manifest.read(json);
        this.warnings = warnings;
    }

    /** Opens the arrays and checks their shapes. They stay open until this is closed. */
    Score score(SynthesisOptions options) {
        String spectral = chooseSpectral(options.fromMcep());
        requireFiles(spectral);
        int rate = rate();
        NpyReader f0 = open(F0);
        if (f0.columns() != 1 || f0.rows() == 0 || f0.rows() > Integer.MAX_VALUE) {
            throw wrongShape(F0, f0, "save one value for each frame, as shape (frames,)");
        }
        int frames = (int) f0.rows();
        if (manifest.has("frames") && manifest.whole("frames") != frames) {
            throw wrongShape(F0, f0, disagreement("frames"));
        }
        NpyReader spectra = openMatrix(spectral, frames);
        NpyReader aperiodicity = openMatrix(APERIODICITY, frames);
        int bins = spectral.equals(ENVELOPE) ? bins(ENVELOPE, spectra) : bins(APERIODICITY, aperiodicity);
        if (aperiodicity.columns() != bins) {
            throw wrongShape(
                    APERIODICITY,
                    aperiodicity,
                    "it must be the envelope's, " + spectra.shapeText() + ", so decode it if it is coded in bands");
        }
        double hop = hopSeconds() * rate;
        return new Score(
                rate,
                samples(frames, hop),
                hop,
                ValueChecks.f0(name(F0), f0.readFloats(), rate, options.pitch(), warnings),
                spectral.equals(ENVELOPE)
                        ? ValueChecks.envelope(name(ENVELOPE), RowSource.of(spectra), bins)
                        : ValueChecks.decoded(name(MCEP), RowSource.of(spectra), coding(spectra, rate, bins)),
                ValueChecks.aperiodicity(name(APERIODICITY), RowSource.of(aperiodicity), bins, warnings),
                bins);
    }

    @Override
    public void close() {
        opened.forEach(NpyReader::close);
    }

    /** The envelope, unless mel-cepstra were asked for or there is no envelope that the JSON vouches for. */
    private String chooseSpectral(boolean fromMcep) {
        if (fromMcep || !exists(MCEP)) {
            return fromMcep ? MCEP : ENVELOPE;
        }
        List<String> listed = manifest.texts("features");
        if (listed.contains(MCEP) && !listed.contains(ENVELOPE)) {
            return MCEP;
        }
        if (!exists(ENVELOPE)) {
            if (listed.contains(ENVELOPE)) {
                warnings.accept(name(ENVELOPE) + ": is missing, so the mel-cepstra are used");
            }
            return MCEP;
        }
        if (modified(manifest.array(MCEP)) > Math.max(modified(manifest.path()), modified(manifest.array(ENVELOPE)))) {
            warnings.accept(name(MCEP) + ": is newer than the envelope, which is used; add --from-mcep to hear it");
        }
        return ENVELOPE;
    }

    private void requireFiles(String spectral) {
        List<String> missing = new ArrayList<>();
        for (String feature : List.of(F0, spectral, APERIODICITY)) {
            if (!exists(feature)) {
                missing.add(String.valueOf(manifest.array(feature).getFileName()));
            }
        }
        if (!missing.isEmpty()) {
            throw new SonantException(manifest.path() + ": synthesis needs " + String.join(" and ", missing)
                    + " beside it; run analyze with --features f0," + spectral + ",aperiodicity");
        }
    }

    private int rate() {
        long rate = manifest.whole("sample_rate");
        if (rate < Audio.MIN_RATE || rate > Audio.MAX_RATE) {
            throw wrongKey("sample_rate", "from " + Audio.MIN_RATE + " to " + Audio.MAX_RATE + " Hz");
        }
        return (int) rate;
    }

    private double hopSeconds() {
        double seconds = manifest.number("hop_seconds");
        // Without a length to contradict it, a hop in milliseconds would make a sound 1000 times too long.
        if (!(seconds >= 1e-6) || (seconds >= 1 && !manifest.has("samples"))) {
            throw wrongKey("hop_seconds", "the time between frames in seconds, such as 0.005");
        }
        return seconds;
    }

    private long samples(int frames, double hop) {
        if (!manifest.has("samples")) {
            return Math.round(frames * hop);
        }
        long samples = manifest.whole("samples");
        double hops = samples / hop;
        if (samples < 1 || hops < frames - 1 - FRAME_SLACK || hops > frames + FRAME_SLACK) {
            throw new SonantException(manifest.path() + ": " + samples + " samples with a hop of " + hopSeconds()
                    + " s make " + ((long) hops + 1) + " frames, but the arrays have " + frames
                    + "; correct \"hop_seconds\", or correct or remove \"samples\"");
        }
        return samples;
    }

    private int bins(String feature, NpyReader array) {
        if (manifest.has("fft_size") && manifest.whole("fft_size") / 2 + 1 != array.columns()) {
            long expected = manifest.whole("fft_size") / 2 + 1;
            throw wrongShape(feature, array, "it should have " + expected + " bins, as " + disagreement("fft_size"));
        }
        if (array.columns() < 2 || Integer.bitCount(array.columns() - 1) != 1) {
            throw wrongShape(feature, array, "it needs FFT size / 2 + 1 bins, such as 513");
        }
        return array.columns();
    }

    private MelCepstrum coding(NpyReader mcep, int rate, int bins) {
        int order = mcep.columns() - 1;
        if (manifest.has("mcep_order") && manifest.whole("mcep_order") != order) {
            throw wrongShape(MCEP, mcep, "that is order " + order + ", but " + disagreement("mcep_order"));
        }
        double alpha = manifest.has("mcep_alpha") ? manifest.number("mcep_alpha") : MelCepstrum.defaultAlpha(rate);
        if (!manifest.has("mcep_alpha")) {
            warnings.accept(
                    manifest.path() + ": has no \"mcep_alpha\", so " + alpha + " is used, as usual at its rate");
        }
        try {
            return MelCepstrum.of(2 * (bins - 1), order, alpha);
        } catch (IllegalArgumentException e) {
            throw new SonantException(manifest.path() + ": " + e.getMessage(), e);
        }
    }

    private NpyReader openMatrix(String feature, int frames) {
        NpyReader array = open(feature);
        if (array.shape().length != 2 || array.rows() != frames || array.columns() == 0) {
            String remedy = array.columns() == frames ? "transpose it" : "give every array the same frames";
            throw wrongShape(feature, array, "it needs a row for each of F0's " + frames + " frames, so " + remedy);
        }
        return array;
    }

    private NpyReader open(String feature) {
        List<String> listed = manifest.texts("features");
        if (!listed.isEmpty() && !listed.contains(feature)) {
            warnings.accept(name(feature) + ": is used, though the JSON's \"features\" do not list it");
        }
        NpyReader array = NpyReader.open(manifest.array(feature));
        opened.add(array);
        return array;
    }

    private boolean exists(String feature) {
        return Files.exists(manifest.array(feature));
    }

    private String name(String feature) {
        return manifest.array(feature).toString();
    }

    private String disagreement(String key) {
        return manifest.path().getFileName() + " has \"" + key + "\": " + manifest.text(key)
                + "; correct the array, or correct or remove the key";
    }

    private SonantException wrongShape(String feature, NpyReader array, String remedy) {
        return new SonantException(name(feature) + ": has shape " + array.shapeText() + "; " + remedy);
    }

    private SonantException wrongKey(String key, String expected) {
        return new SonantException(
                manifest.path() + ": \"" + key + "\" is " + manifest.text(key) + "; it must be " + expected);
    }

    private static long modified(Path file) {
        return file.toFile().lastModified();
    }
}
