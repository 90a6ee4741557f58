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
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds shared libraries without loading any. The search for the driver runs at every start, so this class
 * keeps to {@code java.io} and uses no lambda: both are free in a cold JVM.
 */
final class LibrarySearch {
    private static final String[] SYSTEM_FOLDERS = {"usr/lib/x86_64-linux-gnu", "usr/lib64", "usr/lib"};
    private static final String[] PIP_PACKAGES = {"nvidia/cufft", "nvidia/cublas"};

    private final Platform platform;
    private final Map<String, String> environment;
    private final File root;

    /** Searches a file system whose root, on Linux, is {@code root}. */
    LibrarySearch(Platform platform, Map<String, String> environment, File root) {
        this.platform = platform;
        this.root = root;
        // Windows spells its variables in any case, such as Path.
        this.environment = new TreeMap<>(platform == Platform.WINDOWS ? String.CASE_INSENSITIVE_ORDER : null);
        this.environment.putAll(environment);
    }

    static LibrarySearch ofThisMachine() {
        return new LibrarySearch(Platform.current(), System.getenv(), new File("/"));
    }

    /** The driver's library, where the dynamic linker would find it. */
    @Nullable
    File findDriver(String name) {
        if (platform == Platform.WINDOWS) {
            return firstIn(within(named("SystemRoot"), "System32"), name);
        }
        File found = firstIn(linkerPath(), name);
        return found != null ? found : inSystem(name);
    }

    /**
     * A library on {@code LD_LIBRARY_PATH}, in Sonant's cache, in a toolkit, a conda environment or pip's packages, or
     * known to the linker. The cache comes early so that installing cures an older copy elsewhere.
     */
    @Nullable
    File find(String name) {
        if (platform == Platform.WINDOWS) {
            return firstIn(windowsFolders(), name);
        }
        File found = firstIn(linuxFolders(), name);
        return found != null ? found : inSystem(name);
    }

    /** Whether installing would put another copy before this one. */
    boolean yieldsToCache(File library) {
        return platform == Platform.LINUX && !library.equals(firstIn(preferred(), library.getName()));
    }

    private List<File> preferred() {
        List<File> folders = linkerPath();
        folders.add(UserCache.libraries(environment).toFile());
        return folders;
    }

    private List<File> linuxFolders() {
        List<File> folders = preferred();
        folders.addAll(within(named("CUDA_HOME", "CUDA_PATH"), "lib64"));
        List<File> prefixes = named("CONDA_PREFIX", "VIRTUAL_ENV");
        folders.addAll(within(prefixes, "lib"));
        prefixes.add(UserCache.home(environment).resolve(".local").toFile());
        prefixes.add(new File(root, "usr/local"));
        for (File prefix : prefixes) {
            List<File> pythons = newestFirst(new File(prefix, "lib"), "python3");
            for (String wheel : PIP_PACKAGES) {
                folders.addAll(within(pythons, "site-packages/" + wheel + "/lib"));
                folders.addAll(within(pythons, "dist-packages/" + wheel + "/lib"));
            }
        }
        for (String parent : new String[] {"usr/local", "opt"}) {
            folders.addAll(within(newestFirst(new File(root, parent), "cuda"), "lib64"));
        }
        return folders;
    }

    private List<File> windowsFolders() {
        List<File> folders = within(named("CUDA_PATH_V11_8", "CUDA_HOME", "CUDA_PATH", "CONDA_PREFIX"), "bin");
        folders.addAll(within(named("CONDA_PREFIX"), "Library/bin"));
        List<File> pythons = named("CONDA_PREFIX", "VIRTUAL_ENV", "PATH");
        for (String wheel : PIP_PACKAGES) {
            folders.addAll(within(pythons, "Lib/site-packages/" + wheel + "/bin"));
        }
        folders.addAll(named("PATH"));
        return folders;
    }

    private static List<File> within(List<File> parents, String child) {
        List<File> folders = new ArrayList<>();
        for (File parent : parents) {
            folders.add(new File(parent, child));
        }
        return folders;
    }

    /** The entries of a folder whose names start so, in descending order of name. */
    private static List<File> newestFirst(File folder, String prefix) {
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

    private List<File> named(String... variables) {
        List<File> folders = new ArrayList<>();
        for (String variable : variables) {
            for (String folder :
                    environment.getOrDefault(variable, "").split(platform == Platform.WINDOWS ? ";" : ":", -1)) {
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
