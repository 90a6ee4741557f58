package io.sonant.internal.analysis;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.EnvelopeMethod;
import io.sonant.data.Feature;
import io.sonant.data.FrameGrid;
import io.sonant.data.SonantException;
import io.sonant.internal.analysis.features.FeatureSpec;
import io.sonant.internal.analysis.features.Features;
import io.sonant.internal.analysis.features.Shape;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.io.npy.NpyReader;
import io.sonant.internal.io.results.Manifest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * A STEM.json and the arrays beside it, which a user may have edited, replaced or made with another tool. The JSON
 * needs only {@code sample_rate} and {@code hop_seconds}. An array needs a row for each frame, give or take one,
 * because a hop in decimal seconds is not exact and other tools round it in their own ways.
 *
 * <p>Files that can be read but contradict each other are a doubt. The caller chooses whether a doubt is a warning, as
 * for a picture that may show what went wrong, or an error. Arrays stay open until this is closed. For one thread.
 */
public final class SavedResult implements AutoCloseable {
    private final Manifest manifest;
    private final Consumer<String> warnings;
    private final Consumer<String> doubts;
    private final List<String> listed = new ArrayList<>();
    private final Map<String, SavedArray> opened = new LinkedHashMap<>();
    private final FrameGrid grid;

    private SavedResult(Manifest manifest, Consumer<String> warnings, Consumer<String> doubts) {
        this.manifest = manifest;
        this.warnings = warnings;
        this.doubts = doubts;
        readFeatures();
        grid = readGrid();
    }

    /** Opens results whose doubts are warnings. */
    public static SavedResult lenient(Manifest manifest, Consumer<String> warnings) {
        return new SavedResult(manifest, warnings, warnings);
    }

    /** Opens results whose doubts are errors. */
    public static SavedResult strict(Manifest manifest, Consumer<String> warnings) {
        return new SavedResult(manifest, warnings, doubt -> {
            throw new SonantException(doubt);
        });
    }

    /** The JSON. */
    public Manifest manifest() {
        return manifest;
    }

    /** The frames. Without {@code samples} in the JSON, the sound ends at the last frame. */
    public FrameGrid grid() {
        return grid;
    }

    /** The method that made the arrays, if it is one of Sonant's. */
    public Optional<EnvelopeMethod> method() {
        String name = manifest.text("method", "");
        return Arrays.stream(EnvelopeMethod.values())
                .filter(method -> method.toString().equals(name))
                .findFirst();
    }

    /** The JSON's FFT size, unchecked, or else the default at its rate. */
    public long statedFftSize() {
        return manifest.has("fft_size")
                ? manifest.whole("fft_size")
                : AnalysisOptions.defaults().fftSize(grid.rate());
    }

    /** The warping of the mel-cepstra, if the JSON states it. */
    public OptionalDouble mcepAlpha() {
        return manifest.has("mcep_alpha") ? OptionalDouble.of(manifest.number("mcep_alpha")) : OptionalDouble.empty();
    }

    /** The arrays that the JSON lists, such as {@code envelope-min}; if it lists none, those that are there. */
    public List<String> names() {
        return !listed.isEmpty()
                ? List.copyOf(listed)
                : Arrays.stream(Feature.values())
                        .flatMap(feature -> feature.arrayNames().stream())
                        .filter(this::has)
                        .toList();
    }

    /** Whether an array's file is there. */
    public boolean has(String name) {
        return FileErrors.exists(manifest.array(name));
    }

    /** The array that gives the envelope: {@code mcep} if the JSON vouches for no {@code envelope} that is there. */
    public String envelopeName() {
        return wholeOrCoded("envelope", "mcep", "the mel-cepstra");
    }

    /** In the same way, {@code aperiodicity} or {@code bap}. */
    public String aperiodicityName() {
        return wholeOrCoded("aperiodicity", "bap", "the coded bands");
    }

    /** Opens an array and checks its shape. */
    public SavedArray array(String name) {
        SavedArray array = opened.get(name);
        if (array == null) {
            if (!has(name)) {
                throw new SonantException(Stem.display(manifest.array(name)) + ": is missing; run analyze again");
            }
            if (!listed.isEmpty() && !listed.contains(name)) {
                warnings.accept(Stem.display(manifest.array(name))
                        + ": is used, though the JSON's \"features\" do not list it");
            }
            array = new SavedArray(manifest.array(name));
            opened.put(name, array);
            checkRows(array);
            checkColumns(name, array);
        }
        return array;
    }

    @Override
    public void close() {
        opened.values().forEach(SavedArray::close);
    }

    private String wholeOrCoded(String whole, String coded, String description) {
        if (!has(coded) || (has(whole) && (listed.contains(whole) || !listed.contains(coded)))) {
            return whole;
        }
        if (listed.contains(whole)) {
            warnings.accept(Stem.display(manifest.array(whole)) + ": is missing, so " + description + " are used");
        }
        return coded;
    }

    private void readFeatures() {
        try {
            for (String feature : manifest.texts("features")) {
                if (!feature.matches("[a-z0-9-]+")) {
                    warnings.accept(
                            Stem.display(manifest.path()) + ": lists the unknown feature " + FileErrors.quote(feature));
                    continue; // It would become part of a path.
                }
                listed.addAll(Arrays.stream(Feature.values())
                        .filter(known -> known.toString().equals(feature))
                        .findFirst()
                        .map(Feature::arrayNames)
                        .orElse(List.of(feature)));
            }
        } catch (SonantException notAList) {
            doubts.accept(String.valueOf(notAList.getMessage()));
        }
    }

    private FrameGrid readGrid() {
        long rate = manifest.whole("sample_rate");
        if (rate < Audio.MIN_RATE || rate > Audio.MAX_RATE) {
            throw manifest.wrong("sample_rate", "from " + Audio.MIN_RATE + " to " + Audio.MAX_RATE + " Hz");
        }
        double seconds = manifest.number("hop_seconds");
        double hop = seconds * rate;
        String inSeconds = "the time between frames in seconds, such as 0.005";
        if (!(hop > 0.005 && hop < Integer.MAX_VALUE)) {
            throw manifest.wrong("hop_seconds", inSeconds);
        }
        if (seconds >= 1 && !manifest.has("samples")) {
            // Without a length to contradict it, a hop in milliseconds would make a sound 1000 times too long.
            doubts.accept(
                    String.valueOf(manifest.wrong("hop_seconds", inSeconds).getMessage()));
        }
        long samples = manifest.has("samples") ? manifest.whole("samples") : (long) Math.ceil(lastRow() * hop);
        try {
            return FrameGrid.ofSeconds((int) rate, samples, seconds);
        } catch (IllegalArgumentException | SonantException e) {
            throw manifest.failure(e.getMessage() + "; correct \"samples\" or \"hop_seconds\"");
        }
    }

    private long lastRow() {
        for (String name : List.of("f0", "envelope", "mcep")) {
            if (has(name)) {
                try (NpyReader array = NpyReader.open(manifest.array(name))) {
                    return Math.max(0, array.rows() - 1);
                }
            }
        }
        return 0;
    }

    private void checkRows(SavedArray array) {
        int frames = opened.values().iterator().next().rows();
        if (array.rows() == 0 || Math.abs(array.rows() - grid.frames()) > 1) {
            String remedy = Math.abs(array.columns() - grid.frames()) <= 1 && array.columns() > 1
                    ? "transpose it"
                    : "give every array the same frames, and check \"samples\" and \"hop_seconds\" in " + jsonName();
            throw array.wrongShape("it needs a row for each of " + grid.frames() + " frames, so " + remedy);
        }
        if (array.rows() != frames) {
            doubts.accept(array.shapeAnd("the other arrays have " + frames + " frames, so give it the same"));
        }
        expect("frames", array.rows(), array);
    }

    private void checkColumns(String name, SavedArray array) {
        Shape shape = Features.ofArray(name).map(FeatureSpec::shape).orElse(null);
        int fixed = shape != null ? shape.fixedColumns() : 0;
        if (array.columns() == 0 || (fixed > 0 && array.columns() != fixed)) {
            throw array.wrongShape(
                    fixed > 1
                            ? "save " + fixed + " values for each frame, as shape (frames, " + fixed + ")"
                            : "save one value for each frame, as shape (frames,)");
        }
        if (Shape.BINS.equals(shape)) {
            if (array.columns() < 2) {
                throw array.wrongShape("it needs FFT size / 2 + 1 bins, such as 513");
            }
            int odd = (int) (manifest.numbers().getOrDefault("fft_size", 0.0) % 2);
            expect("fft_size", 2 * (array.columns() - 1) + odd, array);
        }
        expect(name + "_order", array.columns() - 1, array);
    }

    /** What the JSON says under a key, if anything, should be what an array's shape shows. */
    private void expect(String key, int shown, SavedArray array) {
        if (manifest.has(key) && !manifest.matches(key, String.valueOf(shown))) {
            doubts.accept(array.shapeAnd("that makes \"" + key + "\" " + shown + ", unlike in " + jsonName()
                    + ", so correct the array, or correct or remove the key"));
        }
    }

    private String jsonName() {
        return String.valueOf(manifest.path().getFileName());
    }
}
