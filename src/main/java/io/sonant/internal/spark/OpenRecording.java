package io.sonant.internal.spark;

import io.sonant.data.Analysis;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.F0Track;
import io.sonant.internal.analysis.Analyzer;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.io.audio.LoadedAudio;
import io.sonant.internal.io.audio.Segment;
import io.sonant.internal.io.f0.F0Folder;
import io.sonant.internal.io.files.LocalCopy;
import io.sonant.internal.voice.F0Source;
import io.sonant.internal.voice.VoiceInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Row;

/** The recording of one input row, decoded and with its F0, which gives its frames a few blocks at a time. */
final class OpenRecording implements AutoCloseable {
    private final Engine engine;
    private final LoadedAudio audio;
    private final Analyzer analyzer;
    private int nextFrame;

    OpenRecording(Row input, DecodedFile file, AnalysisOptions options, Engine engine, Configuration hadoop) {
        this.engine = engine;
        String name = file.name();
        List<String> warnings = new ArrayList<>(file.warnings());
        Segment segment = new Segment(
                Objects.requireNonNullElse(FrameTable.cell(input, FrameTable.START, Double.class), 0.0),
                Objects.requireNonNullElse(FrameTable.cell(input, FrameTable.END, Double.class), Segment.TO_THE_END));
        audio = VoiceInput.cut(file.audio(), segment, name, options, warnings::add);
        try {
            String f0 = FrameTable.cell(input, FrameTable.F0_PATH, String.class);
            String stem = FrameTable.cell(input, FrameTable.STEM, String.class);
            AnalysisOptions own = f0 == null
                    ? options
                    : withF0(options, locate(f0, stem != null ? stem : Listing.stem(name), hadoop), hadoop, warnings);
            analyzer = new Analyzer(engine, audio.signal(), own, warnings);
        } catch (RuntimeException | Error e) {
            audio.close();
            throw e;
        }
    }

    /** Up to so many next blocks; none at the end. They are the command's blocks, and so have its bits. */
    List<Analysis> nextBlocks(int count) {
        int start = nextFrame;
        int left = analyzer.recording().grid().frames() - start;
        int size = analyzer.blockFrames();
        List<Analysis> blocks = new ArrayList<>();
        if (left > 0) {
            engine.workers()
                    .inOrder(
                            Math.min(count, (left - 1) / size + 1),
                            index -> analyzer.block(start + index * size, Math.min(size, left - index * size)),
                            blocks::add);
        }
        nextFrame += blocks.stream().mapToInt(Analysis::frames).sum();
        return blocks;
    }

    @Override
    public void close() {
        audio.close();
    }

    private AnalysisOptions withF0(AnalysisOptions options, String name, Configuration hadoop, List<String> warnings) {
        try (LocalCopy file = HadoopFiles.fetch(name, hadoop)) {
            F0Track track = new F0Source(audio.signal(), options, engine).read(file.path(), name, warnings::add);
            return options.toBuilder().f0(track).build();
        } catch (IOException e) {
            throw HadoopFiles.unreadable(name, e);
        }
    }

    /** The F0 file that {@code place} is, or that it holds for a stem if it is a folder. */
    private static String locate(String place, String stem, Configuration hadoop) {
        try {
            FileSystem files = HadoopFiles.fileSystem(new Path(place), hadoop);
            if (!HadoopFiles.retrying(place, () -> files.getFileStatus(new Path(place)))
                    .isDirectory()) {
                return place;
            }
            String path = place + "/" + stem;
            return path
                    + F0Folder.ending(
                            path,
                            ending -> isFile(path + ending, files),
                            ending -> givesWay(path + ending, ending, hadoop));
        } catch (IOException e) {
            throw HadoopFiles.unreadable(place, e);
        }
    }

    private static boolean isFile(String name, FileSystem files) {
        try {
            return HadoopFiles.retrying(name, () -> files.getFileStatus(new Path(name)))
                    .isFile();
        } catch (IOException missing) {
            return false;
        }
    }

    private static boolean givesWay(String name, String ending, Configuration hadoop) {
        try (LocalCopy file = HadoopFiles.fetch(name, hadoop)) {
            return F0Folder.givesWay(file.path(), ending);
        } catch (IOException e) {
            throw HadoopFiles.unreadable(name, e);
        }
    }
}
