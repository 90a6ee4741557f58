package io.sonant.internal.compute.cuda.setup;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.sonant.data.BackendException;
import io.sonant.data.SonantException;
import io.sonant.internal.io.files.AtomicFiles;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** NVIDIA's libraries, each with its JCuda binding. They are large, so each is loaded when it is first needed. */
public enum NativeLibrary {
    DRIVER("libcuda.so.1", "", "jcuda", "jcuda.driver.JCudaDriver"),
    CUFFT("libcufft.so.10", "", "jcufft", "jcuda.jcufft.JCufft"),
    CUBLAS("libcublas.so.11", "libcublasLt.so.11", "jcublas", "jcuda.jcublas.JCublas2");

    static final String JCUDA_VERSION = "11.8.0";

    private static final Set<NativeLibrary> LOADED = EnumSet.noneOf(NativeLibrary.class);

    private final String fileName;
    private final String companion;
    private final String artifact;
    private final String binding;

    /** {@code companion} starts the name of a library beside this one that it needs, or is empty. */
    NativeLibrary(String fileName, String companion, String artifact, String binding) {
        this.fileName = fileName;
        this.companion = companion;
        this.artifact = artifact;
        this.binding = binding;
    }

    String fileName() {
        return fileName;
    }

    /** The Maven artifacts of the binding that are not on the class path. */
    List<String> missingJars() {
        List<String> missing = new ArrayList<>();
        if (NativeLibrary.class.getResource("/" + binding.replace('.', '/') + ".class") == null) {
            missing.add("org.jcuda:" + artifact);
        }
        if (NativeLibrary.class.getResource("/lib/" + bindingFile()) == null) {
            missing.add("org.jcuda:" + artifact + "-natives (classifier linux-x86_64)");
        }
        return missing;
    }

    /** The copy that {@link #load} takes. */
    public File locate() {
        File file = LibrarySearch.ofThisMachine().find(fileName);
        if (file == null) {
            throw new BackendException(fileName + " is missing; " + CudaSetup.INSTALL_REMEDY);
        }
        return file;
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
                unpackBinding();
                Class.forName(binding);
            } catch (LinkageError | ClassNotFoundException e) {
                throw new BackendException(
                        fileName + " cannot be loaded (" + linkerMessage(e) + "); "
                                + (this == DRIVER ? CudaSetup.DRIVER_REMEDY : CudaSetup.INSTALL_REMEDY)
                                + ", and see that java.io.tmpdir allows execution",
                        e);
            }
            LOADED.add(this);
        }
    }

    /** In the order of loading. A library asks for its companion by bare name, which may fail unless that is loaded. */
    private List<File> files() {
        File library = locate();
        List<File> files = new ArrayList<>();
        if (!companion.isEmpty()) {
            files.addAll(LibrarySearch.newestFirst(Objects.requireNonNull(library.getParentFile()), companion));
            // A copy such as libcublasLt.so.11.bak, or half of one, is not the library.
            files.removeIf(file -> !file.getName().substring(companion.length()).matches("[.0-9]*"));
        }
        files.add(library);
        return files;
    }

    /**
     * JCuda writes its binding to a fixed name in the temporary folder, not atomically, and trusts any file that it
     * finds there. Two processes that start together, or one that was killed, would leave it half a library. So the
     * right bytes are put there first.
     */
    private void unpackBinding() {
        Path target = Path.of(System.getProperty("java.io.tmpdir"), bindingFile());
        try (InputStream in = NativeLibrary.class.getResourceAsStream("/lib/" + bindingFile())) {
            byte[] expected = Objects.requireNonNull(in, bindingFile()).readAllBytes();
            if (Files.exists(target, NOFOLLOW_LINKS) && !Files.isRegularFile(target, NOFOLLOW_LINKS)) {
                Files.delete(target);
            }
            if (!Files.isReadable(target) || !Arrays.equals(Files.readAllBytes(target), expected)) {
                AtomicFiles.write(target, expected);
            }
        } catch (IOException | SonantException e) {
            throw new BackendException(
                    target + " cannot be written; remove it, or set java.io.tmpdir to a folder of your own", e);
        }
    }

    private String bindingFile() {
        return "lib" + binding.substring(binding.lastIndexOf('.') + 1) + "-" + JCUDA_VERSION + "-linux-x86_64.so";
    }

    /** JCuda's message holds two stack traces; the linker's own words are on the last line that names an error. */
    private static String linkerMessage(Throwable error) {
        String[] parts = String.valueOf(error.getMessage()).split("UnsatisfiedLinkError: ", -1);
        return parts[parts.length - 1].lines().findFirst().orElse(error.toString());
    }
}
