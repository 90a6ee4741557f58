package io.sonant.internal.io.audio;

import io.sonant.internal.io.files.BadFileException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One run of ffmpeg. No shell is involved. */
final class FfmpegProcess implements Closeable {
    static final String PROGRAM = "ffmpeg";

    private static final int KEPT_LOG_BYTES = 1 << 14;

    private final Process process;
    private final @Nullable Path link;
    private final Thread logReader;
    private volatile String log = "";

    private FfmpegProcess(String program, List<String> arguments, @Nullable Path link) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(program, "-nostdin", "-loglevel", "level+warning", "-threads", "1");
        builder.command().addAll(arguments);
        builder.environment().put("AV_LOG_FORCE_NOCOLOR", "1");
        this.process = builder.start();
        this.link = link;
        this.logReader = new Thread(this::readLog, "sonant-ffmpeg-log");
        logReader.setDaemon(true);
        logReader.start();
    }

    /**
     * Turns a file's first audio stream into float samples in an AU stream. The reader is named and only the file
     * protocol is allowed, so neither a file's name nor its content can be taken as an option, a playlist or an address.
     */
    static FfmpegProcess decoding(String program, Path path, Container container) throws IOException {
        Path link = linkIfUnspellable(path.toAbsolutePath());
        List<String> arguments = new ArrayList<>(List.of("-protocol_whitelist", "file", "-f", container.demuxer()));
        arguments.addAll(List.of("-i", "file:" + (link != null ? link : path.toAbsolutePath())));
        arguments.addAll(List.of("-map", "0:a:0", "-map_metadata", "-1", "-c:a", "pcm_f32be", "-f", "au", "pipe:1"));
        try {
            return new FfmpegProcess(program, arguments, link);
        } catch (IOException e) {
            removeLink(link);
            throw new BadFileException("reading " + container.title() + " needs ffmpeg, which could not be started;"
                    + " install it and put it on the PATH, or convert the file to WAV or FLAC");
        }
    }

    static FfmpegProcess start(List<String> arguments) throws IOException {
        return new FfmpegProcess(PROGRAM, arguments, null);
    }

    static boolean isInstalled() {
        try (FfmpegProcess unused = start(List.of("-version"))) {
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    OutputStream input() {
        return process.getOutputStream();
    }

    InputStream output() {
        return process.getInputStream();
    }

    /** Waits for the end and returns ffmpeg's first complaint, or "" if all went well. */
    String finish() throws InterruptedIOException {
        try {
            process.waitFor();
            logReader.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the work was interrupted");
        }
        for (String line : log.split("\\R", -1)) {
            // The last of these is how a truncated MP3 shows.
            if (line.contains("[error]") || line.contains("[fatal]") || line.contains("filesize and duration")) {
                return line.replaceAll("^(\\[[^]]*] *)+|\\p{Cc}", "").strip();
            }
        }
        return process.exitValue() == 0 ? "" : "exit status " + process.exitValue();
    }

    /** Whether a signal ended it, so that its output is short through no fault of the file. */
    boolean wasKilled() {
        return log.contains("received signal") || List.of(130, 137, 143, 255).contains(process.exitValue());
    }

    @Override
    public void close() throws IOException {
        process.destroyForcibly();
        removeLink(link);
    }

    private void readLog() {
        try (InputStream errors = process.getErrorStream()) {
            log = new String(errors.readNBytes(KEPT_LOG_BYTES), StandardCharsets.UTF_8);
            errors.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            log = "[error] " + e.getMessage();
        }
    }

    /** Arguments are passed as text, which loses the bytes of a name that the locale cannot spell. */
    private static @Nullable Path linkIfUnspellable(Path path) throws IOException {
        if (path.toString().indexOf('\uFFFD') < 0) {
            return null;
        }
        return Files.createSymbolicLink(Files.createTempDirectory("sonant-").resolve("input"), path);
    }

    private static void removeLink(@Nullable Path link) throws IOException {
        if (link != null) {
            Files.delete(link);
            Files.delete(link.getParent());
        }
    }
}
