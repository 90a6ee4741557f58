package io.sonant.internal.simd;

import java.lang.reflect.Constructor;

/**
 * Chooses between the two versions of a set of kernels. An interface {@code XKernels} has an {@code XPlainKernels} and an
 * {@code XVectorKernels} beside it. The second is loaded by name, so that nothing links to the incubating vector module
 * unless the JVM has it. Both do the same operations in the same order, and so give the same bits.
 *
 * <p>The system property {@code sonant.simd=off} forces the plain versions. So does {@code short-run}, which the launcher sets when they are done sooner.
 */
public final class Simd {
    private static final String MODULE = "jdk.incubator.vector";
    private static final String SETTING = System.getProperty("sonant.simd", "on");
    private static final boolean HAS_FMA = detectFma();
    private static final int VECTOR_BITS = HAS_FMA ? detectVectorBits() : 0;

    private Simd() {}

    /** Which kernels run, for the user. */
    public static String description() {
        if (VECTOR_BITS > 0) {
            return VECTOR_BITS + "-bit vectors";
        }
        return SETTING.equals("short-run") ? "short run" : "plain path without vectors";
    }

    /** a * b + c for plain kernels. It is fused, except on an old processor, where Java would use BigDecimal for that. */
    public static float fma(float a, float b, float c) {
        return HAS_FMA ? Math.fma(a, b, c) : a * b + c;
    }

    /** a * b + c, as {@link #fma(float, float, float)}. */
    public static double fma(double a, double b, double c) {
        return HAS_FMA ? Math.fma(a, b, c) : a * b + c;
    }

    /** The larger of two values that are not negative, without a branch or Java's slow rules for NaN and -0. */
    public static float maxOfPositive(float a, float b) {
        return Float.intBitsToFloat(Math.max(Float.floatToRawIntBits(a), Float.floatToRawIntBits(b)));
    }

    /** The smaller of two values that are not negative; see {@link #maxOfPositive}. */
    public static float minOfPositive(float a, float b) {
        return Float.intBitsToFloat(Math.min(Float.floatToRawIntBits(a), Float.floatToRawIntBits(b)));
    }

    /** The best version of a set of kernels. Keep it in a static final, where the JIT compiler sees its class. */
    public static <K> K choose(Class<K> kernels, K plain) {
        if (VECTOR_BITS == 0) {
            return plain;
        }
        try {
            Constructor<?> constructor = Class.forName(kernels.getName().replace("Kernels", "VectorKernels"))
                    .getDeclaredConstructor();
            constructor.setAccessible(true);
            return kernels.cast(constructor.newInstance());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the vector version of " + kernels.getName() + " is missing", e);
        }
    }

    /**
     * Whether {@code Math.fma} is the processor's instruction, and not Java's stand-in, which is a hundred times slower.
     * The instruction passes a NaN's payload on, and the stand-in returns the plain NaN. Asking the JVM would take 50 ms.
     */
    private static boolean detectFma() {
        int marked = Float.floatToRawIntBits(Float.NaN) | 1;
        return Float.floatToRawIntBits(Math.fma(1, 1, Float.intBitsToFloat(marked))) == marked;
    }

    private static int detectVectorBits() {
        if (SETTING.equals("off") || SETTING.equals("short-run")) {
            return 0;
        }
        if (ModuleLayer.boot().findModule(MODULE).isEmpty() && !loadModule()) {
            warn("Sonant runs several times faster when Java is started with --add-modules=" + MODULE);
            return 0;
        }
        if (!hasOptimisingCompiler()) {
            warn("Sonant runs several times faster on a HotSpot JVM with its optimising compiler");
            return 0;
        }
        int bits = VectorLanes.WIDTH * Float.SIZE;
        return bits >= 128 ? bits : 0;
    }

    /**
     * Loads the module late, which spares the JVM's warning about it, and a short run the time. The call is internal to Java, so
     * it works only where the launchers' options export it.
     */
    private static boolean loadModule() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, MODULE);
            return true;
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }

    /** Without it the Vector API is interpreted or boxed, which is many times slower than the plain kernels. */
    private static boolean hasOptimisingCompiler() {
        String mode = System.getProperty("java.vm.info", "");
        return System.getProperty("java.vm.name", "").contains("Server VM")
                && !mode.contains("interpreted mode")
                && !mode.contains("emulated-client");
    }

    private static void warn(String message) {
        System.getLogger("io.sonant").log(System.Logger.Level.WARNING, message);
    }
}
