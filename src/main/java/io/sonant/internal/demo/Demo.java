package io.sonant.internal.demo;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.CorpusOptions;
import io.sonant.data.CrossOptions;
import io.sonant.data.Feature;
import io.sonant.data.PlotOptions;
import io.sonant.data.SampleFormat;
import io.sonant.data.ShiftOptions;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.cross.CrossSynthesis;
import io.sonant.internal.harmonic.VoiceShifter;
import io.sonant.internal.io.audio.WavOutput;
import io.sonant.internal.io.files.AtomicFiles;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.plot.Pictures;
import io.sonant.internal.plot.report.Report;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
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

    private final Engine engine;
    private final Path folder;
    private final Consumer<String> warnings;

    /** Claims a folder, and makes it if need be. */
    public Demo(Engine engine, Path folder, Consumer<String> warnings) {
        this.engine = engine;
        this.folder = folder;
        this.warnings = warnings;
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
        return Report.write(folder.resolve(RESULTS), warnings);
    }

    /** Draws the analysed tenor. */
    public Path picture() {
        Path png = folder.resolve(PICTURE);
        PlotOptions options = PlotOptions.builder().maxHz(5000).build();
        Pictures.write(engine, folder.resolve(RESULTS).resolve("tenor.json"), png, options, warnings);
        return png;
    }

    /** Raises the tenor by five semitones. */
    public Path shift() {
        Path wav = folder.resolve(SHIFTED);
        ShiftOptions options = ShiftOptions.builder().semitones(5).build();
        new VoiceShifter(engine).shift(voice("tenor"), wav, options, SampleFormat.PCM_16, warnings);
        return wav;
    }

    /** Makes a chord speak the spoken phrase. */
    public Path cross() {
        Path carrier = write(folder.resolve(CARRIER), DemoSounds.chord());
        Path wav = folder.resolve(CROSSED);
        new CrossSynthesis(engine)
                .cross(voice("speech"), carrier, wav, CrossOptions.defaults(), SampleFormat.PCM_16, warnings);
        return wav;
    }

    private Path voice(String name) {
        return recordings().resolve(name + ".wav");
    }

    private Path write(Path wav, Audio audio) {
        WavOutput.write(wav, audio, SampleFormat.PCM_16, warnings);
        return wav;
    }
}
