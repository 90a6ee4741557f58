package io.sonant.internal.compute.cuda.setup;

import io.sonant.data.SonantException;
import io.sonant.internal.options.RunKeys;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/** A jar in a Maven repository. The user's own Maven fetches it, with their mirrors, proxies and credentials. */
record MavenArtifact(String group, String name, String version, String classifier) {
    private static final String COPY_GOAL = "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy";

    /** Its place in the default local repository. Maven itself looks in one that the settings have moved. */
    Path inLocalRepository(Path home) {
        return home.resolve(String.join("/", ".m2/repository", group.replace('.', '/'), name, version, fileName()));
    }

    /** Lends {@code user} a copy under {@code parent}, which has more room than a temporary folder may. */
    void fetch(Map<String, String> environment, Path parent, Consumer<Path> user) {
        Path maven = findMaven(environment);
        try {
            Path scratch = Files.createTempDirectory(Files.createDirectories(parent), "download-");
            Path jar = scratch.resolve(fileName());
            Path log = scratch.resolve("maven.log");
            try {
                copyWith(maven, scratch, log);
                user.accept(jar);
            } finally {
                for (Path made : List.of(jar, log, scratch)) {
                    Files.deleteIfExists(made);
                }
            }
        } catch (IOException e) {
            throw new SonantException(
                    parent + ": nothing can be fetched into it (" + e.getMessage()
                            + "); set SONANT_CACHE_DIR to a writable folder with 3 GB free",
                    e);
        }
    }

    @Override
    public String toString() {
        return String.join(":", group, name, version, "jar", classifier);
    }

    private String fileName() {
        return name + "-" + version + "-" + classifier + ".jar";
    }

    private Path findMaven(Map<String, String> environment) {
        for (String folder : environment.getOrDefault("PATH", "").split(":", -1)) {
            Path maven = Path.of(folder, "mvn");
            if (!folder.isEmpty() && Files.isExecutable(maven)) {
                return maven.toAbsolutePath();
            }
        }
        throw new SonantException("Maven (mvn) is not on the PATH; install it, or get " + this
                + " in another way and name the jar with " + RunKeys.FROM);
    }

    private void copyWith(Path maven, Path folder, Path log) throws IOException {
        Process process = new ProcessBuilder(
                        maven.toString(), "-B", "-q", COPY_GOAL, "-Dartifact=" + this, "-DoutputDirectory=" + folder)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            if (process.waitFor() != 0) {
                List<String> lines = new String(Files.readAllBytes(log), StandardCharsets.UTF_8)
                        .lines()
                        .toList();
                String cause = lines.stream()
                        .filter(line -> line.contains("[ERROR]"))
                        .findFirst()
                        .orElse(lines.isEmpty() ? "exit status " + process.exitValue() : lines.get(0));
                throw new SonantException("Maven could not fetch " + this + " (" + cause.strip()
                        + "); check the network and ~/.m2/settings.xml, or name a copy with " + RunKeys.FROM);
            }
        } catch (InterruptedException e) {
            process.destroy();
            Thread.currentThread().interrupt();
            throw new CancellationException("cancelled");
        }
    }
}
