package io.sonant.internal.plot;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.EnvelopeMethod;
import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.data.SonantException;
import io.sonant.internal.analysis.SavedResult;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.GaussianBatch;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.corpus.Provenance;
import io.sonant.internal.dsp.ArrayLoops;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.envelope.Envelopes;
import io.sonant.internal.envelope.MultiFrame;
import io.sonant.internal.io.audio.LoadedAudio;
import io.sonant.internal.io.audio.Segment;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.io.results.Manifest;
import io.sonant.internal.phonetics.formants.FormantTracks;
import io.sonant.internal.voice.F0Source;
import io.sonant.internal.voice.VoiceInput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a picture is of: audio, or saved arrays with or without their audio. What was saved is drawn as it is. */
final class Subject implements AutoCloseable {
    private final Engine engine;
    private final Path path;
    private final Consumer<String> warnings;
    private AnalysisOptions analysis;
    private @Nullable SavedResult stem;
    private @Nullable SavedSpectra spectra;
    private @Nullable Signal signal;
    private @Nullable LoadedAudio whole;
    private @Nullable F0Track savedF0;
    private @Nullable Recording recording;
    private String whyNoSound = "";

    private Subject(Engine engine, Path path, AnalysisOptions analysis, Consumer<String> warnings) {
        this.engine = engine;
        this.path = path;
        this.analysis = analysis;
        this.warnings = warnings;
    }

    /** Opens audio or a STEM.json, whichever the content is. */
    static Subject open(Engine engine, Path path, AnalysisOptions analysis, Consumer<String> warnings) {
        Subject subject = new Subject(engine, path, analysis, warnings);
        try {
            if (Manifest.startsAsJson(path)) {
                subject.openStem();
            } else {
                subject.signal = subject.load(path);
            }
            return subject;
        } catch (RuntimeException e) {
            subject.close();
            throw e;
        }
    }

    /** The file's name, for a title. */
    String name() {
        return Stem.display(Objects.requireNonNullElse(path.getFileName(), path));
    }

    FrameGrid grid() {
        return stem != null ? stem.grid() : recording().grid();
    }

    double seconds() {
        return (double) grid().samples() / grid().rate();
    }

    /** The sound; if there is none, {@link #whyNoSound} says why. */
    @Nullable
    Signal signal() {
        return signal;
    }

    String whyNoSound() {
        return whyNoSound;
    }

    @Nullable
    F0Track f0() {
        return savedF0 != null || signal == null ? savedF0 : recording().f0();
    }

    /** The method of {@link #envelope()}. */
    EnvelopeMethod method() {
        return analysis.method();
    }

    /** The saved envelope, or else the analysis's. */
    @Nullable
    Spectra envelope() {
        Spectra saved = savedEnvelope();
        return saved != null || signal == null ? saved : computed(method());
    }

    /** A method's envelope: the saved one if it is of that method. */
    Spectra envelope(EnvelopeMethod method) {
        Spectra saved = stem != null && stem.method().orElse(null) == method ? savedEnvelope() : null;
        if (saved == null && signal == null) {
            throw failure("has no " + method + " envelope, and " + whyNoSound + "; plot the audio instead");
        }
        return saved != null ? saved : computed(method);
    }

    /** The per-sample spectrogram's power, or its group delay in ms, at the frames of a grid. */
    Spectra perSample(FrameGrid rows, boolean delays) {
        if (signal == null) {
            throw failure("has no spectrogram, and " + whyNoSound + "; plot the audio instead");
        }
        Recording exact = new Recording(
                signal, recording().f0(), recording().grid(), recording().fftSize());
        return new Spectra(
                "", exact.bins(), exact.blockFrames(engine.backend().preferredBatchValues()), (first, count) -> {
                    long[] centers = IntStream.range(first, first + count)
                            .mapToLong(rows::center)
                            .toArray();
                    GaussianBatch.Spectra found =
                            engine.backend().gaussianSpectra(GaussianBatch.at(exact, centers), delays);
                    float[] values = found.groupDelay();
                    if (values == null) {
                        return found.power();
                    }
                    ArrayLoops.shiftAndScale(values, 0, values.length, 0, 1000f / exact.rate());
                    return values;
                });
    }

    /** The lower and the upper end of the amplitude range; none if they were not saved and there is no sound. */
    List<Spectra> range() {
        Spectra min = spectra != null ? spectra.power("envelope-min", "") : null;
        Spectra max = spectra != null ? spectra.power("envelope-max", "") : null;
        if (min != null && max != null && min.bins() == max.bins()) {
            return List.of(min, max);
        }
        if (signal == null) {
            return List.of();
        }
        MultiFrame method = new MultiFrame(recording(), engine.backend(), analysis.fast());
        int bins = recording().bins();
        return List.of(
                new Spectra(
                        "",
                        bins,
                        1,
                        (first, count) -> method.estimateWithRange(first, count).min()),
                new Spectra(
                        "",
                        bins,
                        1,
                        (first, count) -> method.estimateWithRange(first, count).max()));
    }

    /** The saved formants; else, if {@code find} is set, those of the sound. */
    FormantMarks.@Nullable Source formants(boolean find) {
        if (stem != null && stem.names().contains("formants") && stem.has("formants")) {
            return stem.array("formants")::read;
        }
        if (find && signal == null) {
            throw failure("has no formants, and " + whyNoSound + "; plot the audio instead");
        }
        return find ? new FormantTracks(recording(), analysis.formantCeiling(), engine)::frequencies : null;
    }

    SonantException failure(String cause) {
        return new SonantException(Stem.display(path) + ": " + cause);
    }

    /** The error for a time that the sound does not reach. */
    IllegalArgumentException endsBefore(double seconds) {
        return new IllegalArgumentException(Stem.display(path) + ": lasts " + Labels.number(seconds(), 6)
                + " s, so there is nothing at " + seconds + " s; give an earlier time");
    }

    @Override
    public void close() {
        if (signal != null) {
            signal.close();
        }
        if (whole != null) {
            whole.close();
        }
        if (stem != null) {
            stem.close();
        }
    }

    private @Nullable Spectra savedEnvelope() {
        return spectra != null ? spectra.envelope(analysis.fftSize(grid().rate())) : null;
    }

    private void openStem() {
        SavedResult saved = SavedResult.lenient(Manifest.read(path), warnings);
        stem = saved;
        spectra = new SavedSpectra(saved, warnings);
        if (saved.grid().samples() == 0) {
            throw failure("it describes no sound; correct \"samples\", or put the arrays beside it");
        }
        if (!framing(analysis).equals(framing(AnalysisOptions.defaults()))) {
            warnings.accept(Stem.display(path) + ": brings its own F0, frames, rate and channel, so the options for"
                    + " those are not used; plot the audio to change them");
        }
        savedF0 = saved.has("f0")
                ? F0Track.ofFrames(saved.array("f0").readHz(), saved.grid().hopSeconds())
                : null;
        analysis = Provenance.options(saved);
        try {
            Path source = Provenance.source(saved.manifest());
            Signal sound = Provenance.segment(saved.manifest())
                    .map(segment -> load(source, segment))
                    .orElseGet(() -> load(source));
            if (Math.abs(sound.length() - saved.grid().samples()) > saved.grid().hopSamples()) {
                sound.close();
                throw new SonantException("the source has another length: " + Stem.display(source));
            }
            signal = sound;
        } catch (SonantException | IllegalArgumentException e) {
            whyNoSound = String.valueOf(e.getMessage());
            warnings.accept(Stem.display(path) + ": is drawn without its sound; " + whyNoSound);
        }
    }

    private static List<Object> framing(AnalysisOptions options) {
        return List.of(
                options.f0(),
                options.f0File(),
                options.f0Min(),
                options.f0Max(),
                options.rate(),
                options.channel(),
                options.fftSize(8000),
                options.grid(8000, 0).hopSeconds());
    }

    private Signal load(Path audio) {
        List<String> found = new ArrayList<>();
        Signal sound = VoiceInput.load(audio, Stem.display(audio), analysis, found::add)
                .signal();
        found.forEach(warnings);
        return sound;
    }

    private Signal load(Path audio, Segment segment) {
        whole = VoiceInput.loadAtOwnRate(audio, Stem.display(audio), analysis, warnings);
        return VoiceInput.cut(whole, segment, Stem.display(audio), analysis, warnings)
                .signal();
    }

    private Spectra computed(EnvelopeMethod method) {
        AnalysisOptions options = analysis.toBuilder()
                .method(method)
                .fast(analysis.fast() && method == EnvelopeMethod.MULTI_FRAME)
                .build();
        return Spectra.of(
                method.toString(), recording().bins(), Envelopes.create(options, recording(), engine.backend()));
    }

    /** Made when first needed: saved arrays can be drawn even if their F0 was edited beyond what a method accepts. */
    private Recording recording() {
        if (recording == null) {
            AnalysisOptions options = savedF0 == null
                    ? analysis
                    : analysis.toBuilder().f0(savedF0).build();
            try {
                recording = new F0Source(Objects.requireNonNull(signal), options, engine).recording(warnings);
            } catch (SonantException e) {
                throw savedF0 == null ? e : failure(String.valueOf(e.getMessage()));
            }
        }
        return recording;
    }
}
