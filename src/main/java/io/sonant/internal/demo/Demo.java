package io.sonant.internal.demo;

import io.sonant.Sonant;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.CorpusOptions;
import io.sonant.data.CrossOptions;
import io.sonant.data.Feature;
import io.sonant.data.PlotOptions;
import io.sonant.data.SampleFormat;
import io.sonant.data.ShiftOptions;
import io.sonant.internal.io.files.AtomicFiles;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.plot.CannotDrawException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The steps of the demonstration, in one folder. A hidden file marks a folder in which the demonstration's names are
 * its own, so that it can be repeated there; in any other folder those names must be free.
 */
public final class Demo {
    /** What the corpus is analysed into: enough for {@code sonant synth} too. */
    public static final AnalysisOptions ANALYSIS = AnalysisOptions.builder()
            .features(Feature.F0, Feature.ENVELOPE, Feature.APERIODICITY)
            .build();

    private static final String MARKER = ".sonant-demo";
    private static final String CORPUS = "corpus";
    private static final String RESULTS = "analysis";
    private static final String CARRIER = "chord.wav";
    private static final String PICTURE = "tenor.png";
    private static final String SHIFTED = "tenor-up-a-fourth.wav";
    private static final String CROSSED = "speaking-chord.wav";

    private final Sonant sonant;
    private final Path folder;

    /** Claims a folder, and makes it if need be. */
    public Demo(Sonant sonant, Path folder) {
        this.sonant = sonant;
        this.folder = folder;
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new IllegalArgumentException(Stem.display(folder) + ": is a file; choose a folder with -o");
        }
        if (!Files.exists(folder.resolve(MARKER))) {
            for (String name : List.of(CORPUS, RESULTS, CARRIER, PICTURE, SHIFTED, CROSSED)) {
                if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                    throw new IllegalArgumentException(Stem.display(folder.resolve(name))
                            + ": is not the demo's, and could be overwritten; choose another folder with -o");
                }
            }
            AtomicFiles.writeString(folder.resolve(MARKER), "sonant demo may replace its own files in this folder.\n");
        }
    }

    /** The folder of the recordings. */
    public Path recordings() {
        return folder.resolve(CORPUS);
    }

    /** Synthesises the recordings, and gives the job of analysing them. */
    public CorpusOptions writeCorpus() {
        List<Path> voices = List.of(
                write(voice("bass"), DemoSounds.bass()),
                write(voice("soprano"), DemoSounds.soprano()),
                write(voice("speech"), DemoSounds.speech()),
                write(voice("tenor"), DemoSounds.tenor()));
        return CorpusOptions.of(voices, folder.resolve(RESULTS)).withForce(true);
    }

    /** Reports on the analysed corpus. */
    public Path report() {
        return sonant.report(folder.resolve(RESULTS));
    }

    /** Draws the analysed tenor, or warns that this machine cannot draw. */
    public Optional<Path> picture(Consumer<String> warnings) {
        Path png = folder.resolve(PICTURE);
        PlotOptions options = PlotOptions.builder().maxHz(5000).build();
        try {
            sonant.plot(folder.resolve(RESULTS).resolve("tenor.json"), png, options);
            return Optional.of(png);
        } catch (CannotDrawException e) {
            warnings.accept(String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }

    /** Raises the tenor by five semitones. */
    public Path shift() {
        Path wav = folder.resolve(SHIFTED);
        ShiftOptions options = ShiftOptions.builder().semitones(5).build();
        sonant.shift(voice("tenor"), wav, options, SampleFormat.PCM_16);
        return wav;
    }

    /** Makes a chord speak the spoken phrase. */
    public Path cross() {
        Path carrier = write(folder.resolve(CARRIER), DemoSounds.chord());
        Path wav = folder.resolve(CROSSED);
        sonant.cross(voice("speech"), carrier, wav, CrossOptions.defaults(), SampleFormat.PCM_16);
        return wav;
    }

    private Path voice(String name) {
        return recordings().resolve(name + ".wav");
    }

    private Path write(Path wav, Audio audio) {
        sonant.write(wav, audio, SampleFormat.PCM_16);
        return wav;
    }
}
