package io.sonant.internal.compute.cuda.setup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sonant.data.SonantException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A small jar stands in for the artifact, and a script for Maven. */
@EnabledOnOs(OS.LINUX)
class CudaInstallerTest {
    private static final String JAR = "cuda-11.8-8.6-1.5.8-linux-x86_64-redist.jar";

    /** The SHA-256 of "abc", from FIPS 180. */
    private static final String ABC = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

    @TempDir
    Path home;

    private final List<String> progress = new ArrayList<>();

    @Test
    void takesTheLocalRepositoryAndRedoesOnlyWhatIsDamaged() throws IOException {
        jar(home.resolve(".m2/repository/org/bytedeco/cuda/11.8-8.6-1.5.8/" + JAR), "abc");
        Path library = installer().installFrom(null).resolve("libx.so");
        assertThat(library).hasContent("abc");

        installer().installFrom(null);
        assertThat(progress).hasSize(1);

        Files.writeString(library, "ab");
        installer().installFrom(null);
        assertThat(library).hasContent("abc");
    }

    @Test
    void refusesAWrongChecksumAndLeavesNothing() throws IOException {
        Path jar = jar(home.resolve("other.jar"), "abd");
        assertThatThrownBy(() -> installer().installFrom(jar))
                .isInstanceOf(SonantException.class)
                .hasMessageContainingAll("other.jar", "libx.so has the wrong checksum");
        assertThat(libraries()).isEmptyDirectory();
    }

    @Test
    void namesAJarThatIsMissingOrCutShort() throws IOException {
        Path jar = home.resolve("short.jar");
        assertThatThrownBy(() -> installer().installFrom(jar)).hasMessageContaining("short.jar: there is no such file");
        Files.writeString(jar, "PK");
        assertThatThrownBy(() -> installer().installFrom(jar)).hasMessageContaining("short.jar: it cannot be read");
    }

    @Test
    void hasMavenFetchTheJarAndKeepsOnlyTheLibraries() throws IOException {
        Path remote = jar(home.resolve("remote/" + JAR), "abc");
        maven("""
                [ "$4" = -Dartifact=org.bytedeco:cuda:11.8-8.6-1.5.8:jar:linux-x86_64-redist ] && cp '%s' "${5#*=}"
                """.formatted(remote));
        installer().installFrom(null);
        assertThat(libraries().toFile().list()).containsExactly("libx.so");
    }

    @Test
    void saysWhyMavenIsOfNoUse() throws IOException {
        assertThatThrownBy(() -> installer().installFrom(null)).hasMessageContainingAll("not on the PATH", "`from`");

        maven("echo '[ERROR] no route'; echo '[ERROR] more'; exit 1");
        assertThatThrownBy(() -> installer().installFrom(null)).hasMessageContainingAll("no route", "settings.xml");
        assertThat(libraries()).isEmptyDirectory();
    }

    private CudaInstaller installer() {
        return new CudaInstaller(
                Map.of("HOME", home.toString(), "PATH", home.toString()),
                List.of(new CudaInstaller.Pin("libx.so", ABC)),
                progress::add);
    }

    private Path libraries() {
        return home.resolve(".cache/sonant/cuda-11.8");
    }

    private void maven(String script) throws IOException {
        assertThat(Files.writeString(home.resolve("mvn"), "#!/bin/sh\n" + script)
                        .toFile()
                        .setExecutable(true))
                .isTrue();
    }

    private static Path jar(Path path, String content) throws IOException {
        Files.createDirectories(path.getParent());
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(path))) {
            zip.putNextEntry(new ZipEntry("org/bytedeco/cuda/linux-x86_64/libx.so"));
            zip.write(content.getBytes(UTF_8));
        }
        return path;
    }
}
