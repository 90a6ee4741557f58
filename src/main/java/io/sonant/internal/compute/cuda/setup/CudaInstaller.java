package io.sonant.internal.compute.cuda.setup;

import io.sonant.data.BackendException;
import io.sonant.data.SonantException;
import io.sonant.internal.io.files.AtomicFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Puts NVIDIA's redistributable CUDA 11.8 libraries into the user's cache, from a Maven artifact. A library appears only
 * whole and with its pinned checksum, so it does not matter where the artifact came from.
 */
public final class CudaInstaller {
    /** A library and its SHA-256. */
    record Pin(String file, String sha256) {}

    private static final MavenArtifact ARTIFACT =
            new MavenArtifact("org.bytedeco", "cuda", "11.8-8.6-1.5.8", "linux-x86_64-redist");

    private static final String FOLDER_IN_JAR = "org/bytedeco/cuda/linux-x86_64/";

    /**
     * A library follows what it needs, so that an interrupted installation leaves none that cannot load. NVRTC serves
     * only to make the PTX again.
     */
    private static final List<Pin> PINS = List.of(
            new Pin("libnvrtc-builtins.so.11.8", "2dc4bf687034e89e117ef82fb300291e4833319a2d47722005d40eeafbafdaaf"),
            new Pin("libnvrtc.so.11.2", "672ee68399b0aa98cf52d056302487da8cce72571034bb470c4cdabb406ca3e2"),
            new Pin("libcufft.so.10", "ca5c6f81d584906b4d32b984ad8704dd65bf75bdab4334ed22ce7eef7501a95a"),
            new Pin("libcublasLt.so.11", "b6d14a7461b3ec1995427fd179b98b915c9fc81057366ab7bfa4681451b0d308"),
            new Pin("libcublas.so.11", "3b81d170cd613cf9ee24d30b483f7b6d8170d6d32a0354fc207d09c943ae3f62"));

    private final Map<String, String> environment;
    private final List<Pin> pins;
    private final Consumer<String> progress;
    private final Path folder;

    CudaInstaller(Map<String, String> environment, List<Pin> pins, Consumer<String> progress) {
        this.environment = environment;
        this.pins = pins;
        this.progress = progress;
        folder = UserCache.libraries(environment);
    }

    /**
     * Installs the libraries that are missing or damaged, and gives their folder.
     *
     * @param jar a copy of the artifact, or null to take it from the local Maven repository or have Maven fetch it
     * @param progress takes a line for each step
     */
    public static Path install(@Nullable Path jar, Consumer<String> progress) {
        String unsupported = CudaSetup.unsupportedPlatform();
        if (unsupported != null) {
            throw new BackendException(unsupported);
        }
        if (Platform.current() != Platform.LINUX) {
            throw new BackendException("Sonant installs the libraries on Linux only; " + NativeLibrary.installRemedy());
        }
        return new CudaInstaller(System.getenv(), PINS, progress).installFrom(jar);
    }

    Path installFrom(@Nullable Path jar) {
        List<Pin> missing = pins.stream()
                .filter(pin -> !matches(folder.resolve(pin.file()), pin))
                .toList();
        if (missing.isEmpty()) {
            return folder;
        }
        Path local = jar != null ? jar : ARTIFACT.inLocalRepository(UserCache.home(environment));
        if (jar != null || Files.isRegularFile(local)) {
            extract(local, missing);
        } else {
            progress.accept("fetching " + ARTIFACT + " (2 GB) with Maven");
            ARTIFACT.fetch(environment, folder, fetched -> extract(fetched, missing));
        }
        return folder;
    }

    /** Whether a library that lies elsewhere is the very one that would be installed. */
    static boolean wouldInstall(Path library) {
        return PINS.stream().anyMatch(pin -> library.endsWith(pin.file()) && matches(library, pin));
    }

    private static boolean matches(Path library, Pin pin) {
        try (InputStream in = Files.newInputStream(library)) {
            return checksum(in, block -> {}).equals(pin.sha256());
        } catch (IOException unreadable) {
            return false;
        }
    }

    private void extract(Path jar, List<Pin> wanted) {
        String remedy = "; get " + ARTIFACT + " again, after deleting any copy in the local Maven repository";
        if (!Files.isRegularFile(jar)) {
            throw new SonantException(jar + ": there is no such file; name the jar of " + ARTIFACT);
        }
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (Pin pin : wanted) {
                ZipEntry entry = zip.getEntry(FOLDER_IN_JAR + pin.file());
                if (entry == null) {
                    throw new SonantException(jar + ": it does not hold " + pin.file() + remedy);
                }
                progress.accept("unpacking " + pin.file() + " (" + (entry.getSize() >> 20) + " MiB)");
                try (InputStream in = zip.getInputStream(entry);
                        AtomicFiles.Pending library = AtomicFiles.begin(folder.resolve(pin.file()))) {
                    if (!checksum(in, library::write).equals(pin.sha256())) {
                        throw new SonantException(jar + ": " + pin.file() + " has the wrong checksum" + remedy);
                    }
                    library.commit();
                }
            }
        } catch (IOException e) {
            throw new SonantException(jar + ": it cannot be read as a jar (" + e.getMessage() + ")" + remedy, e);
        }
    }

    private static String checksum(InputStream in, Consumer<ByteBuffer> copy) throws IOException {
        MessageDigest digest = Sha256.start();
        byte[] block = new byte[1 << 18];
        for (int length; (length = in.readNBytes(block, 0, block.length)) > 0; ) {
            digest.update(block, 0, length);
            copy.accept(ByteBuffer.wrap(block, 0, length));
        }
        return HexFormat.of().formatHex(digest.digest());
    }
}
