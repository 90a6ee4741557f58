package io.sonant.bench;

import io.sonant.Sonant;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.BackendChoice;
import io.sonant.data.CorpusOptions;
import io.sonant.data.Feature;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** The latest release inside this JVM, built from git, so that it can be timed warm beside today's code. */
final class ReleaseLibrary {
    private final ClassLoader loader;

    ReleaseLibrary() throws Exception {
        List<String> printed = Programs.run("ci/release-jars").lines().toList();
        List<URL> path = new ArrayList<>(List.of(
                new File(printed.get(printed.size() - 1), "62e4876.jar").toURI().toURL()));
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            path.add(new File(entry).toURI().toURL());
        }
        loader = new URLClassLoader(path.toArray(new URL[0]), ClassLoader.getPlatformClassLoader());
    }

    /** {@link Tracking} on the release's classes, which come first on the loader's path. */
    Runnable tracking(float[] samples, int rate) throws ReflectiveOperationException {
        return (Runnable) loader.loadClass(Tracking.class.getName())
                .getConstructor(float[].class, int.class)
                .newInstance(samples, rate);
    }

    /** {@link MainJob} on the release's classes. */
    @SuppressWarnings("unchecked") // The class is loaded by name.
    BiConsumer<Path, Path> mainJob() throws ReflectiveOperationException {
        return (BiConsumer<Path, Path>) loader.loadClass(MainJob.class.getName())
                .getConstructor(String.class)
                .newInstance("CPU");
    }

    /** {@code f0,mcep,bap} from one folder into another, on one thread, by the public API alone. */
    public static final class MainJob implements BiConsumer<Path, Path>, AutoCloseable {
        private final Sonant sonant;
        private final AnalysisOptions options = AnalysisOptions.builder()
                .features(Feature.F0, Feature.MCEP, Feature.BAP)
                .build();

        public MainJob(String backend) {
            sonant = Sonant.builder()
                    .backend(BackendChoice.valueOf(backend))
                    .threads(1)
                    .build();
        }

        @Override
        public void accept(Path inputs, Path output) {
            sonant.analyze(CorpusOptions.of(List.of(inputs), output), options);
        }

        @Override
        public void close() {
            sonant.close();
        }
    }

    /** F0 of a sound in memory, on one thread, by the public API alone. */
    public static final class Tracking implements Runnable {
        private final Sonant sonant =
                Sonant.builder().backend(BackendChoice.CPU).threads(1).build();
        private final AnalysisOptions options =
                AnalysisOptions.builder().features(Feature.F0).build();
        private final Audio audio;

        public Tracking(float[] samples, int rate) {
            audio = Audio.of(samples, rate);
        }

        @Override
        public void run() {
            sonant.analyze(audio, options);
        }
    }
}
