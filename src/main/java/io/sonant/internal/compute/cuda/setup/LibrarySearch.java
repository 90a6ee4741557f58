package io.sonant.internal.compute.cuda.setup;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds shared libraries on Linux without loading any. The search for the driver runs at every start, so this class
 * keeps to {@code java.io} and uses no lambda: both are free in a cold JVM.
 */
final class LibrarySearch {
    private static final String[] SYSTEM_FOLDERS = {"usr/lib/x86_64-linux-gnu", "usr/lib64", "usr/lib"};
    private static final String[] PIP_PACKAGES = {"nvidia/cufft", "nvidia/cublas"};

    private final Map<String, String> environment;
    private final File root;

    /** Searches a file system whose root is {@code root}. */
    LibrarySearch(Map<String, String> environment, File root) {
        this.environment = environment;
        this.root = root;
    }

    static LibrarySearch ofThisMachine() {
        return new LibrarySearch(System.getenv(), new File("/"));
    }

    /** Whether the dynamic linker would find the NVIDIA driver's library. */
    boolean hasDriver() {
        return firstIn(linkerPath(), "libcuda.so.1") != null || inSystem("libcuda.so.1") != null;
    }

    /**
     * A library on {@code LD_LIBRARY_PATH}, in Sonant's cache, in a toolkit, a conda environment or pip's packages, or
     * known to the linker. The cache comes early so that installing cures an older copy elsewhere.
     */
    @Nullable
    File find(String name) {
        List<File> folders = linkerPath();
        folders.add(UserCache.libraries(environment).toFile());
        for (File toolkit : named("CUDA_HOME", "CUDA_PATH")) {
            folders.add(new File(toolkit, "lib64"));
        }
        List<File> prefixes = named("CONDA_PREFIX", "VIRTUAL_ENV");
        for (File prefix : prefixes) {
            folders.add(new File(prefix, "lib"));
        }
        prefixes.add(UserCache.home(environment).resolve(".local").toFile());
        prefixes.add(new File(root, "usr/local"));
        for (File prefix : prefixes) {
            addPipFolders(prefix, folders);
        }
        for (String parent : new String[] {"usr/local", "opt"}) {
            for (File toolkit : newestFirst(new File(root, parent), "cuda")) {
                folders.add(new File(toolkit, "lib64"));
            }
        }
        File found = firstIn(folders, name);
        return found != null ? found : inSystem(name);
    }

    /** The entries of a folder whose names start so, in descending order of name. */
    static List<File> newestFirst(File folder, String prefix) {
        String[] names = folder.list();
        List<File> found = new ArrayList<>();
        if (names != null) {
            Arrays.sort(names);
            for (String name : names) {
                if (name.startsWith(prefix)) {
                    found.add(0, new File(folder, name));
                }
            }
        }
        return found;
    }

    private static void addPipFolders(File prefix, List<File> folders) {
        for (File python : newestFirst(new File(prefix, "lib"), "python3")) {
            for (String wheel : PIP_PACKAGES) {
                folders.add(new File(python, "site-packages/" + wheel + "/lib"));
                folders.add(new File(python, "dist-packages/" + wheel + "/lib"));
            }
        }
    }

    private List<File> named(String... variables) {
        List<File> folders = new ArrayList<>();
        for (String variable : variables) {
            for (String folder : environment.getOrDefault(variable, "").split(":", -1)) {
                if (!folder.isEmpty()) {
                    folders.add(new File(folder));
                }
            }
        }
        return folders;
    }

    private List<File> linkerPath() {
        return named("LD_LIBRARY_PATH");
    }

    private @Nullable File inSystem(String name) {
        List<File> folders = new ArrayList<>();
        for (String folder : SYSTEM_FOLDERS) {
            folders.add(new File(root, folder));
        }
        File found = firstIn(folders, name);
        return found != null ? found : inLinkerCache(name);
    }

    /** The cache ends in a table of paths, each closed by a zero byte. It is how WSL and containers add the driver. */
    private @Nullable File inLinkerCache(String name) {
        String cache;
        try (InputStream in = new FileInputStream(new File(root, "etc/ld.so.cache"))) {
            cache = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
        } catch (IOException noCache) {
            return null;
        }
        String ending = "/" + name + "\0";
        for (int at = cache.indexOf(ending); at >= 0; at = cache.indexOf(ending, at + 1)) {
            File file = new File(root, cache.substring(cache.lastIndexOf(0, at) + 1, at + ending.length() - 1));
            if (file.isFile()) {
                return file;
            }
        }
        return null;
    }

    private static @Nullable File firstIn(List<File> folders, String name) {
        for (File folder : folders) {
            File file = new File(folder, name);
            if (file.isFile()) {
                return file.getAbsoluteFile();
            }
        }
        return null;
    }
}
