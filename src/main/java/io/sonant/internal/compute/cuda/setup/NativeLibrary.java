package io.sonant.internal.compute.cuda.setup;

import io.sonant.data.BackendException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** NVIDIA's libraries, each with its JCuda binding. They are large, so each is loaded when it is first needed. */
public enum NativeLibrary {
    DRIVER("jcuda", "jcuda.driver.JCudaDriver", List.of("libcuda.so.1"), List.of("nvcuda.dll")),
    CUFFT("jcufft", "jcuda.jcufft.JCufft", List.of("libcufft.so.10"), List.of("cufft64_10.dll")),
    CUBLAS(
            "jcublas",
            "jcuda.jcublas.JCublas2",
            List.of("libcublasLt.so.11", "libcublas.so.11"),
            List.of("cublasLt64_11.dll", "cublas64_11.dll"));

    private static final String TEMPORARY_FOLDER = "java.io.tmpdir";

    static final String JCUDA_VERSION = "11.8.0";

    private static final Set<NativeLibrary> LOADED = EnumSet.noneOf(NativeLibrary.class);

    private final String artifact;
    private final String binding;

    @SuppressWarnings("ImmutableEnumChecker") // They come from List.of.
    private final List<List<String>> fileNamesByPlatform;

    /** The library's own file comes last, after any beside it that it needs. */
    NativeLibrary(String artifact, String binding, List<String> onLinux, List<String> onWindows) {
        this.artifact = artifact;
        this.binding = binding;
        fileNamesByPlatform = List.of(onLinux, onWindows);
    }

    /** The copy that {@link #load} takes, or null if there is none. */
    public @Nullable File find() {
        LibrarySearch search = LibrarySearch.ofThisMachine();
        return this == DRIVER ? search.findDriver(fileName()) : search.find(fileName());
    }

    /** What the machine or the class path lacks for cuFFT or cuBLAS, with the remedy; or null if nothing. */
    public @Nullable String missing() {
        String jars = missingJars();
        return jars != null || find() != null ? jars : "CUDA 11.8 libraries are missing; " + installRemedy();
    }

    /** What may help if cuFFT or cuBLAS loads, but does not work. */
    public String remedyForFailure() {
        File file = find();
        boolean installing = file != null
                && LibrarySearch.ofThisMachine().yieldsToCache(file)
                && !CudaInstaller.wouldInstall(file.toPath());
        return (installing ? installRemedy() + " for version 11.8, or " : "")
                + "update the driver, since the card may be newer than the library";
    }

    /** Text that changes when {@link #load} would take other files, or these were replaced. */
    public String identity() {
        StringBuilder identity = new StringBuilder();
        for (File file : files()) {
            identity.append(file + " " + file.length() + " " + file.lastModified() + ";");
        }
        return identity.toString();
    }

    /** Loads the library and its binding, once. A library that is already loaded satisfies the binding by its name. */
    public void load() {
        synchronized (LOADED) {
            if (LOADED.contains(this)) {
                return;
            }
            try {
                if (this != DRIVER) {
                    files().forEach(file -> System.load(file.getPath()));
                }
                loadBinding();
            } catch (LinkageError | ClassNotFoundException e) {
                throw new BackendException(
                        fileName() + " cannot be loaded (" + linkerMessage(e) + "); "
                                + (this == DRIVER ? CudaSetup.DRIVER_REMEDY : installRemedy())
                                + ", and see that java.io.tmpdir allows execution",
                        e);
            }
            LOADED.add(this);
        }
    }

    String fileName() {
        return fileNames().get(fileNames().size() - 1);
    }

    /** The Maven artifacts of the binding that are not on the class path, with the remedy; or null if there are none. */
    @Nullable
    String missingJars() {
        List<String> missing = new ArrayList<>();
        if (NativeLibrary.class.getResource("/" + binding.replace('.', '/') + ".class") == null) {
            missing.add("org.jcuda:" + artifact);
        }
        if (NativeLibrary.class.getResource("/lib/" + bindingFile()) == null) {
            missing.add("org.jcuda:" + artifact + "-natives (classifier "
                    + Platform.current().classifier() + ")");
        }
        return missing.isEmpty()
                ? null
                : "JCuda " + JCUDA_VERSION + " is not on the class path; add " + String.join(", ", missing);
    }

    static String installRemedy() {
        return Platform.current() == Platform.LINUX
                ? "run 'sonant devices --install'"
                : "install NVIDIA's CUDA Toolkit 11.8, or pip's nvidia-cufft-cu11 and nvidia-cublas-cu11";
    }

    private List<String> fileNames() {
        return fileNamesByPlatform.get(Platform.current() == Platform.LINUX ? 0 : 1);
    }

    /** In the order of loading. A library asks for what it needs by bare name, which may fail unless that is loaded. */
    private List<File> files() {
        File library = find();
        List<File> files = new ArrayList<>();
        for (String name : fileNames()) {
            if (library != null && new File(library.getParentFile(), name).isFile()) {
                files.add(new File(library.getParentFile(), name));
            }
        }
        return files;
    }

    /**
     * JCuda unpacks its binding to a fixed name in the temporary folder, and trusts any file that it finds there. It
     * reads that folder's name at each call, so for a moment that is one which only this user can write to.
     */
    private void loadBinding() throws ClassNotFoundException {
        String shared = System.getProperty(TEMPORARY_FOLDER);
        File own;
        try {
            own = Files.createTempDirectory(Path.of(shared), "sonant-jcuda-").toFile();
        } catch (IOException e) {
            throw new BackendException(shared + " cannot be written; set java.io.tmpdir to a folder of your own", e);
        }
        System.setProperty(TEMPORARY_FOLDER, own.getPath());
        try {
            Class.forName(binding);
        } finally {
            System.setProperty(TEMPORARY_FOLDER, shared);
            // Windows keeps a loaded library's file.
            if (!new File(own, bindingFile()).delete() || !own.delete()) {
                own.deleteOnExit();
            }
        }
    }

    private String bindingFile() {
        return Platform.current().bindingFile(binding.substring(binding.lastIndexOf('.') + 1));
    }

    /** JCuda's message holds two stack traces; the linker's own words are on the last line that names an error. */
    private static String linkerMessage(Throwable error) {
        String[] parts = String.valueOf(error.getMessage()).split("UnsatisfiedLinkError: ", -1);
        return parts[parts.length - 1].lines().findFirst().orElse(error.toString());
    }
}
