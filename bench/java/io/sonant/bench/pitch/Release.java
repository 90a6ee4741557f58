package io.sonant.bench.pitch;

import io.sonant.bench.Programs;
import io.sonant.data.FrameGrid;
import io.sonant.data.SampleFormat;
import io.sonant.internal.io.audio.WavOutput;
import io.sonant.internal.io.f0.F0Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The tracker of an earlier release, whose {@code sonant} command the variable {@code SONANT_RELEASE} names. */
public final class Release {
    private Release() {}

    /** Whether one is named. */
    public static boolean isNamed() {
        return System.getenv("SONANT_RELEASE") != null;
    }

    /** F0 at every 5 ms of each take. */
    public static List<double[]> track(List<Take> takes) {
        String command = System.getenv("SONANT_RELEASE");

        Path results = Programs.emptyFolder("release-f0");
        Programs.run(
                command, "analyze", save(takes).get(0).getParent(), "-o", results, "--features", "f0", "--threads", 1);
        List<double[]> tracks = new ArrayList<>();
        for (Take take : takes) {
            FrameGrid grid = take.grid();
            tracks.add(F0Files.read(results.resolve(tracks.size() + ".f0.npy"), grid, System.err::println)
                    .at(grid));
        }
        return tracks;
    }

    /** Writes the takes to files, for another program. */
    public static List<Path> save(List<Take> takes) {
        Path folder = Programs.emptyFolder("takes");
        List<Path> files = new ArrayList<>();
        for (Take take : takes) {
            files.add(folder.resolve(files.size() + ".wav"));
            WavOutput.write(files.get(files.size() - 1), take.signal(), SampleFormat.FLOAT, System.err::println);
        }
        return files;
    }
}
