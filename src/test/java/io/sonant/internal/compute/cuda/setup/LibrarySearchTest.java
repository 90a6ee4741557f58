package io.sonant.internal.compute.cuda.setup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs(OS.LINUX)
class LibrarySearchTest {
    private static final String FFT = "libcufft.so.10";

    @TempDir
    Path root;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "second",
                "home/.cache/sonant/cuda-11.8",
                "toolkit/lib64",
                "conda/lib",
                "conda/lib/python3.10/site-packages/nvidia/cufft/lib",
                "venv/lib/python3.12/site-packages/nvidia/cufft/lib",
                "home/.local/lib/python3.9/site-packages/nvidia/cufft/lib",
                "usr/local/lib/python3.11/dist-packages/nvidia/cufft/lib",
                "usr/local/cuda-11.8/lib64",
                "opt/cuda/lib64",
                "usr/lib/x86_64-linux-gnu"
            })
    void findsACopyIn(String folder) throws IOException {
        assertThat(search().find(FFT)).isNull();
        File library = create(folder, FFT);
        assertThat(search().find(FFT)).isEqualTo(library);
    }

    @Test
    void prefersTheInstalledCopyThenTheNewestToolkit() throws IOException {
        create("usr/local/cuda-11.2/lib64", FFT);
        File newer = create("usr/local/cuda-11.8/lib64", FFT);
        assertThat(search().find(FFT)).isEqualTo(newer);

        create("conda/lib", FFT);
        File installed = create("home/.cache/sonant/cuda-11.8", FFT);
        assertThat(search().find(FFT)).isEqualTo(installed);
        assertThat(search().yieldsToCache(newer)).isTrue();
        assertThat(search().yieldsToCache(installed)).isFalse();
    }

    @Test
    void findsTheDriverOnlyWhereTheLinkerWould() throws IOException {
        create("toolkit/lib64", "libcuda.so.1");
        create("usr/lib/wsl/lib", "libcuda.so.1");
        assertThat(search().findDriver("libcuda.so.1")).isNull();

        Files.writeString(
                create("etc", "ld.so.cache").toPath(), "glibc\0/gone/libcuda.so.1\0/usr/lib/wsl/lib/libcuda.so.1\0");
        assertThat(search().findDriver("libcuda.so.1"))
                .isEqualTo(root.resolve("usr/lib/wsl/lib/libcuda.so.1").toFile());
    }

    @ParameterizedTest
    @ValueSource(strings = {"toolkit/bin", "conda/Library/bin", "python/Lib/site-packages/nvidia/cufft/bin", "second"})
    void onWindowsFindsTheDriverAndACopyIn(String folder) throws IOException {
        Map<String, String> environment = Map.of(
                "SYSTEMROOT", root + "/Windows",
                "Path", root + "/python;;" + root + "/second",
                "CUDA_PATH", root + "/toolkit",
                "CONDA_PREFIX", root + "/conda");
        LibrarySearch search = new LibrarySearch(Platform.WINDOWS, environment, root.toFile());
        File driver = create("Windows/System32", "nvcuda.dll");
        File library = create(folder, "cufft64_10.dll");
        assertThat(search.findDriver("nvcuda.dll")).isEqualTo(driver);
        assertThat(search.find("cufft64_10.dll")).isEqualTo(library);
    }

    @Test
    void theCacheFollowsTheEnvironment() {
        assertThat(UserCache.folder(Map.of("HOME", "/h", "XDG_CACHE_HOME", ""))).hasToString("/h/.cache/sonant");
        assertThat(UserCache.folder(Map.of("HOME", "/h", "XDG_CACHE_HOME", "/x")))
                .hasToString("/x/sonant");
        assertThat(UserCache.folder(Map.of("SONANT_CACHE_DIR", "/s", "XDG_CACHE_HOME", "/x")))
                .hasToString("/s");
    }

    private LibrarySearch search() {
        return new LibrarySearch(
                Platform.LINUX,
                Map.of(
                        "LD_LIBRARY_PATH", root + "/first::" + root + "/second",
                        "HOME", root + "/home",
                        "CUDA_HOME", root + "/toolkit",
                        "CONDA_PREFIX", root + "/conda",
                        "VIRTUAL_ENV", root + "/venv"),
                root.toFile());
    }

    private File create(String folder, String name) throws IOException {
        return Files.createFile(Files.createDirectories(root.resolve(folder)).resolve(name))
                .toFile();
    }
}
