package io.sonant.internal.compute.cuda.setup;

import org.jspecify.annotations.Nullable;

/** The systems for which JCuda has bindings. Both need x86-64. */
enum Platform {
    LINUX("linux-x86_64", "lib", ".so"),
    WINDOWS("windows-x86_64", "", ".dll");

    private final String classifier;
    private final String prefix;
    private final String ending;

    Platform(String classifier, String prefix, String ending) {
        this.classifier = classifier;
        this.prefix = prefix;
        this.ending = ending;
    }

    /** This machine's, or null if it is neither. */
    static @Nullable Platform detect() {
        String system = System.getProperty("os.name");
        String processor = System.getProperty("os.arch");
        if (!processor.equals("amd64") && !processor.equals("x86_64")) {
            return null;
        }
        return system.equals("Linux") ? LINUX : system.startsWith("Windows") ? WINDOWS : null;
    }

    /** This machine's, for code that runs only once {@link CudaSetup} has accepted it. */
    static Platform current() {
        return detect() == WINDOWS ? WINDOWS : LINUX;
    }

    /** Of JCuda's Maven artifacts. */
    String classifier() {
        return classifier;
    }

    /** The file in which JCuda keeps the native half of a class. */
    String bindingFile(String simpleName) {
        return prefix + simpleName + "-" + NativeLibrary.JCUDA_VERSION + "-" + classifier + ending;
    }
}
