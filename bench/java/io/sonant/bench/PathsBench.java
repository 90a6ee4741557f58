package io.sonant.bench;

import io.sonant.internal.simd.VectorLanes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The warm kernels beside their peers, in each kind of JVM that users have. Each runs {@link KernelBench} in a new one. */
public final class PathsBench {
    private static final String LAUNCHER = "@src/dist/jvm.options";
    private static final String MODULE = "--add-modules=jdk.incubator.vector";
    private static final String NARROW = "-XX:UseAVX=2";

    private PathsBench() {}

    public static void main(String[] arguments) {
        run("The launcher's options, at 256 bits", LAUNCHER, NARROW);
        run("The vector module alone, at 256 bits", MODULE, NARROW);
        run("No option, at 256 bits", NARROW);
        if (VectorLanes.WIDTH * Float.SIZE > 256) {
            run("The launcher's options, at 512 bits", LAUNCHER);
            run("The vector module alone, at 512 bits", MODULE);
        }
    }

    private static void run(String title, String... options) {
        List<Object> command = new ArrayList<>(List.of(Path.of(System.getProperty("java.home"), "bin", "java")));
        command.addAll(List.of(options));
        command.addAll(
                List.of("-cp", System.getProperty("java.class.path"), KernelBench.class.getName(), "fftw", "tandem"));
        // Unlike a command under test, the peers in that JVM keep their memory settings.
        System.out.println("\n# " + title + "\n" + Programs.run(System.getenv(), command.toArray()));
    }
}
