package io.sonant.internal.compute.cuda.setup;

import org.jspecify.annotations.Nullable;

/**
 * What CUDA needs of a machine, checked by looking at files alone. Nothing here loads JCuda or native code, so it is
 * safe on any platform and class path, and takes about a millisecond where there is no driver.
 */
public final class CudaSetup {
    public static final String DRIVER_REMEDY = "install NVIDIA's driver, release 520 or later";
    public static final String PLATFORMS = "Linux or Windows on x86-64";

    private CudaSetup() {}

    /** Why this machine has no GPU that Sonant could drive, whatever else were installed; or null if it may have one. */
    public static @Nullable String missingHardware() {
        String unsupported = unsupportedPlatform();
        if (unsupported != null) {
            return unsupported;
        }
        return NativeLibrary.DRIVER.find() != null
                ? null
                : "no NVIDIA driver (" + NativeLibrary.DRIVER.fileName() + ") was found; with an NVIDIA GPU, "
                        + DRIVER_REMEDY;
    }

    /** The jars that the driver's binding lacks, with the remedy; or null if they are there. */
    public static @Nullable String missingSoftware() {
        return NativeLibrary.DRIVER.missingJars();
    }

    /** What to add to a GPU's description on this platform. */
    public static String caveat() {
        return Platform.current() == Platform.WINDOWS ? " (CUDA on Windows is untested)" : "";
    }

    /** Why JCuda's natives cannot run on this operating system or processor, or null if they can. */
    public static @Nullable String unsupportedPlatform() {
        return Platform.detect() != null
                ? null
                : "the CUDA back end needs " + PLATFORMS + ", and this is " + System.getProperty("os.name") + " on "
                        + System.getProperty("os.arch") + "; use the CPU back end";
    }
}
