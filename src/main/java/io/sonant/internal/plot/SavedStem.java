package io.sonant.internal.plot;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.EnvelopeMethod;
import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.data.SonantException;
import io.sonant.internal.corpus.Provenance;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.io.npy.NpyReader;
import io.sonant.internal.io.results.Manifest;
import io.sonant.internal.vocoder.MelCepstrum;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A STEM.json and whichever arrays are beside it. It needs only {@code sample_rate} and {@code hop_seconds}. */
final class SavedStem implements AutoCloseable {
    private static final int BLOCK_VALUES = 1 << 18;

    private final Manifest manifest;
    private final FrameGrid grid;
    private final Consumer<String> warnings;
    private final AtomicBoolean warned = new AtomicBoolean();
    private final List<NpyReader> opened = new ArrayList<>();

    /** {@code warnings} is called while the arrays are read, from any thread. */
    SavedStem(Path json, Consumer<String> warnings) {
        this.warnings = warnings;
        manifest = Manifest.read(json);
        long rate = manifest.whole("sample_rate");
        double hop = manifest.number("hop_seconds") * rate;
        if (rate < Audio.MIN_RATE || rate > Audio.MAX_RATE || !(hop > 0.01 && hop < Integer.MAX_VALUE)) {
            throw wrong("\"sample_rate\" must be in Hz and \"hop_seconds\" in seconds, such as 16000 and 0.005");
        }
        long samples = manifest.has("samples") ? manifest.whole("samples") : (long) Math.ceil((savedRows() - 1) * hop);
        if (samples < 1) {
            throw wrong("it describes no sound; correct \"samples\", or put the arrays beside it");
        }
        try {
            grid = framing(AnalysisOptions.builder(), (int) rate).build().grid((int) rate, samples);
        } catch (SonantException e) {
            throw wrong(String.valueOf(e.getMessage()));
        }
    }

    /** Whether a file starts as a JSON object does, in UTF-8 or UTF-16. No audio format does. */
    static boolean isStem(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            for (byte next : in.readNBytes(256)) {
                if (" \t\r\n\0\u00EF\u00BB\u00BF\u00FE\u00FF".indexOf(next & 0xFF) < 0) {
                    return next == '{';
                }
            }
            return false;
        } catch (IOException e) {
            throw FileErrors.reading(Stem.display(file), e);
        }
    }

    FrameGrid grid() {
        return grid;
    }

    /** The method that made the arrays, if it is one of Sonant's. */
    @Nullable
    EnvelopeMethod method() {
        for (EnvelopeMethod method : EnvelopeMethod.values()) {
            if (manifest.has("method") && method.toString().equals(manifest.text("method"))) {
                return method;
            }
        }
        return null;
    }

    /** The saved F0. What is not a positive number is unvoiced. */
    @Nullable
    F0Track f0() {
        NpyReader array = open("f0");
        if (array == null) {
            return null;
        }
        if (array.columns() != 1) {
            throw wrongShape("f0", array, "save one value for each frame");
        }
        double[] hz = array.readDoubles();
        for (int i = 0; i < hz.length; i++) {
            hz[i] = hz[i] > 0 && Float.isFinite((float) hz[i]) ? hz[i] : 0;
        }
        return F0Track.ofFrames(hz, grid.hopSeconds());
    }

    /** The saved envelope, or else the one that the saved mel-cepstra code. */
    @Nullable
    Spectra envelope() {
        String method = manifest.has("method") ? manifest.text("method") : "unnamed method";
        Spectra envelope = spectra("envelope", method + ", as saved");
        NpyReader mcep = envelope == null ? open("mcep") : null;
        if (mcep == null) {
            return envelope;
        }
        double alpha =
                manifest.has("mcep_alpha") ? manifest.number("mcep_alpha") : MelCepstrum.defaultAlpha(grid.rate());
        int fftSize = analysis().fftSize(grid.rate());
        MelCepstrum coding;
        try {
            coding = MelCepstrum.of(fftSize, mcep.columns() - 1, alpha);
        } catch (IllegalArgumentException e) {
            throw wrong(String.valueOf(e.getMessage()));
        }
        return new Spectra(
                method + ", from mel-cepstra of order " + coding.order() + " and alpha " + alpha,
                fftSize / 2 + 1,
                Math.max(1, BLOCK_VALUES / fftSize),
                (first, count) -> checked("mcep", coding.toEnvelopes(rows(mcep, first, count))));
    }

    /** A saved array of power, such as {@code envelope-min}. */
    @Nullable
    Spectra spectra(String name, String label) {
        NpyReader array = open(name);
        if (array == null) {
            return null;
        }
        int bins = array.columns();
        if (bins < 2) {
            throw wrongShape(name, array, "it needs FFT size / 2 + 1 bins, such as 513");
        }
        return new Spectra(
                label,
                bins,
                Math.max(1, BLOCK_VALUES / bins),
                (first, count) -> checked(name, rows(array, first, count)));
    }

    /** The audio that was analysed. A {@link SonantException} says why it is not to be had. */
    Path source() {
        Path source;
        try {
            source =
                    manifest.has("source") ? manifest.path().resolveSibling(Stem.parse(manifest.text("source"))) : null;
        } catch (InvalidPathException e) {
            source = null;
        }
        if (source == null) {
            throw new SonantException("no source is named");
        }
        if (!Files.isRegularFile(source)) {
            throw new SonantException("the source is gone: " + Stem.display(source));
        }
        if (Provenance.hasChanged(manifest, source)) {
            throw new SonantException("the source has changed since it was analysed: " + Stem.display(source));
        }
        return source;
    }

    /** Options that read the source as it was read then, on the same frames. */
    AnalysisOptions analysis() {
        Map<String, Double> settings = Provenance.settings(manifest);
        AnalysisOptions.Builder builder = framing(AnalysisOptions.builder(), grid.rate());
        if (settings.containsKey("channel")) {
            builder.channel(settings.get("channel").intValue());
        }
        if (settings.containsKey("f0_min") && settings.containsKey("f0_max")) {
            builder.f0Min(settings.get("f0_min")).f0Max(settings.get("f0_max"));
        }
        if (settings.containsKey("f0_min") && manifest.has("fft_size")) {
            builder.fftSize((int) manifest.whole("fft_size"));
        }
        EnvelopeMethod method = method();
        try {
            return (method == null ? builder : builder.method(method)).build();
        } catch (IllegalArgumentException e) {
            throw wrong(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public void close() {
        opened.forEach(NpyReader::close);
    }

    private AnalysisOptions.Builder framing(AnalysisOptions.Builder builder, int rate) {
        double hop = manifest.number("hop_seconds");
        long whole = Math.round(hop * rate);
        builder.rate(rate);
        return Math.abs(hop * rate - whole) < 1e-9 ? builder.hopSamples((int) whole) : builder.hopMs(1000 * hop);
    }

    private long savedRows() {
        for (String name : List.of("f0", "envelope", "mcep")) {
            if (Files.exists(manifest.array(name))) {
                try (NpyReader array = NpyReader.open(manifest.array(name))) {
                    return array.rows();
                }
            }
        }
        return 0;
    }

    private @Nullable NpyReader open(String name) {
        if (!Files.exists(manifest.array(name))) {
            return null;
        }
        NpyReader array = NpyReader.open(manifest.array(name));
        opened.add(array);
        // A hop in decimal seconds is not exact, so another tool's count may be one off.
        if (array.rows() == 0 || Math.abs(array.rows() - grid.frames()) > 1) {
            throw wrongShape(name, array, "it needs a row for each of " + grid.frames() + " frames");
        }
        return array;
    }

    /** Rows of an array; one that is a frame short repeats its last row. */
    private static float[] rows(NpyReader array, int first, int count) {
        float[] values = new float[count * array.columns()];
        int present = (int) Math.min(count, array.rows() - first);
        array.readRows(first, present, values, 0);
        if (present < count) {
            array.readRows(array.rows() - 1, 1, values, present * array.columns());
        }
        return values;
    }

    private float[] checked(String name, float[] power) {
        for (float value : power) {
            if (!(value > 0 && Float.isFinite(value)) && !warned.getAndSet(true)) {
                warnings.accept(Stem.display(manifest.array(name)) + ": gives a power of " + value
                        + ", which has no level in dB; such values may be left out or drawn black");
            }
        }
        return power;
    }

    private SonantException wrongShape(String name, NpyReader array, String remedy) {
        return new SonantException(
                Stem.display(manifest.array(name)) + ": has shape " + array.shapeText() + "; " + remedy);
    }

    private SonantException wrong(String cause) {
        return new SonantException(Stem.display(manifest.path()) + ": " + cause);
    }
}
