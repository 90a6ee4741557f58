package io.sonant.internal.compute.cuda.setup;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What CUDA needs of a machine, checked by looking at files alone. Nothing here loads JCuda or native code, so it is
 * safe on any platform and class path, and takes about a millisecond where there is no driver.
 */
public final class CudaSetup {
    public static final String DRIVER_REMEDY = "install NVIDIA's driver, release 520 or later";
    public static final String INSTALL_REMEDY = "run 'sonant devices --install'";

    private CudaSetup() {}

    /** Why this machine has no GPU that Sonant could drive, whatever else were installed; or null if it may have one. */
    public static @Nullable String missingHardware() {
        String unsupported = unsupportedPlatform();
        if (unsupported != null) {
            return unsupported;
        }
        return LibrarySearch.ofThisMachine().hasDriver()
                ? null
                : "no NVIDIA driver (libcuda.so.1) was found; with an NVIDIA GPU, " + DRIVER_REMEDY;
    }

    /** The jars and libraries that are missing, with the remedy; or null if all are there. */
    public static @Nullable String missingSoftware() {
        List<String> jars = new ArrayList<>();
        List<String> libraries = new ArrayList<>();
        LibrarySearch search = LibrarySearch.ofThisMachine();
        for (NativeLibrary library : NativeLibrary.values()) {
            for (String jar : library.missingJars()) {
                if (!jars.contains(jar)) {
                    jars.add(jar);
                }
            }
            if (library != NativeLibrary.DRIVER && search.find(library.fileName()) == null) {
                libraries.add(library.fileName());
            }
        }
        if (!jars.isEmpty()) {
            return "JCuda " + NativeLibrary.JCUDA_VERSION + " is not on the class path; add " + String.join(", ", jars);
        }
        return libraries.isEmpty()
                ? null
                : "CUDA 11.8 libraries are missing (" + String.join(", ", libraries) + "); " + INSTALL_REMEDY;
    }

    /** Why JCuda's natives cannot run on this operating system or processor, or null if they can. */
    public static @Nullable String unsupportedPlatform() {
        String system = System.getProperty("os.name");
        String processor = System.getProperty("os.arch");
        return system.equals("Linux") && (processor.equals("amd64") || processor.equals("x86_64"))
                ? null
                : "the CUDA back end needs Linux on x86-64, and this is " + system + " on " + processor
                        + "; use the CPU back end";
    }
}
