package io.sonant.internal.compute.cpu;

import io.sonant.internal.simd.AdaptiveKernels;
import io.sonant.internal.simd.ComplexKernels;
import io.sonant.internal.simd.FftKernels;
import io.sonant.internal.simd.MathKernels;
import io.sonant.internal.simd.pitch.PitchKernels;
import io.sonant.internal.simd.range.RangeKernels;
import io.sonant.internal.simd.sound.OscillatorKernels;
import io.sonant.internal.simd.sound.SplineKernels;
import io.sonant.internal.simd.vocoder.ProductKernels;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import javax.management.ObjectName;

/**
 * Tells the JIT compiler how to inline the vector kernels, as the launcher's options do. Left alone it may inline several kernels into one
 * caller, or leave a helper out of a kernel, and either way it boxes their vectors for good. The directive covers only Sonant's own methods.
 */
public final class KernelDirectives {
    private static boolean isGiven;

    private KernelDirectives() {}

    /** Does so once. A JVM that takes no directives is left as it is. */
    public static synchronized void give() {
        if (isGiven) {
            return;
        }
        isGiven = true;
        List<String> rules = Stream.of(
                        FftKernels.BEST,
                        MathKernels.BEST,
                        AdaptiveKernels.BEST,
                        ComplexKernels.BEST,
                        RangeKernels.BEST,
                        PitchKernels.BEST,
                        ProductKernels.BEST,
                        OscillatorKernels.BEST,
                        SplineKernels.BEST)
                .map(Object::getClass)
                .filter(kernels -> kernels.getName().endsWith("VectorKernels"))
                .flatMap(kernels -> Stream.of(kernels.getDeclaredMethods()))
                .flatMap(KernelDirectives::rule)
                .toList();
        if (!rules.isEmpty()) {
            add("{match: \"io/sonant/internal/*.*\", c2: {inline: [\"+*VectorLanes.*\", " + String.join(", ", rules)
                    + "]}}");
        }
    }

    /** A kernel is never inlined, and a helper that takes or gives a vector always. */
    private static Stream<String> rule(Method method) {
        String name = method.getDeclaringClass().getName().replace('.', '/') + "." + method.getName() + '"';
        boolean passesVectors = method.toString().contains("jdk.incubator.vector");
        return passesVectors
                ? Stream.of("\"+" + name)
                : Modifier.isPublic(method.getModifiers()) ? Stream.of("\"-" + name) : Stream.empty();
    }

    private static void add(String directive) {
        try {
            Path file = Files.writeString(Files.createTempFile("sonant", ".json"), directive);
            try {
                ManagementFactory.getPlatformMBeanServer()
                        .invoke(
                                new ObjectName("com.sun.management:type=DiagnosticCommand"),
                                "compilerDirectivesAdd",
                                new Object[] {new String[] {'"' + file.toString() + '"'}},
                                new String[] {String[].class.getName()});
            } finally {
                Files.delete(file);
            }
        } catch (IOException | JMException | JMRuntimeException e) {
            System.getLogger("io.sonant").log(System.Logger.Level.DEBUG, "the compiler takes no directives", e);
        }
    }
}
