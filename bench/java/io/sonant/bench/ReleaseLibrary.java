package io.sonant.bench;

import io.sonant.Sonant;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.BackendChoice;
import io.sonant.data.Feature;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;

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
