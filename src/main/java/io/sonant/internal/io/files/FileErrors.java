package io.sonant.internal.io.files;

import io.sonant.data.SonantException;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;

/** Turns the system's failures into one line with the file, the cause and the remedy. */
public final class FileErrors {
    private static final int QUOTED_CHARACTERS = 40;

    private FileErrors() {}

    /** The error for a file that could not be read. */
    public static SonantException reading(Object name, IOException e) {
        if (e instanceof BadFileException) {
            return new SonantException(name + ": " + e.getMessage(), e);
        }
        if (e instanceof NoSuchFileException) {
            return new SonantException(name + ": no such file; check the path", e);
        }
        return new SonantException(name + ": cannot be read: " + explain(e, "check the path and the disk"), e);
    }

    /** The error for a file that could not be written. */
    public static SonantException writing(Object name, IOException e) {
        return new SonantException(name + ": cannot be written: " + explain(e, "choose another place"), e);
    }

    /** Whether a file is there. One in a folder that may not be entered is an error, and does not pass for missing. */
    public static boolean exists(Path file) {
        if (Files.exists(file)) {
            return true;
        }
        try {
            file.getFileSystem().provider().checkAccess(file);
        } catch (AccessDeniedException e) {
            throw reading(Stem.display(file), e);
        } catch (IOException missing) {
            return false;
        }
        return true;
    }

    /** A piece of a file's content, made short and safe to print on one line. */
    public static String shorten(String text) {
        String shown = text.length() > QUOTED_CHARACTERS ? text.substring(0, QUOTED_CHARACTERS) + "..." : text;
        return shown.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}\\uFFFD]", "?");
    }

    /** {@link #shorten}, in quotes. */
    public static String quote(String text) {
        return "\"" + shorten(text) + "\"";
    }

    private static String explain(IOException e, String remedy) {
        if (e instanceof ClosedByInterruptException) {
            return "the work was interrupted";
        }
        if (e instanceof BadFileException) {
            return String.valueOf(e.getMessage());
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied; change the permissions of the file or its folder";
        }
        if (e instanceof FileAlreadyExistsException blocked) {
            return blocked.getFile() + " is not a folder; " + remedy;
        }
        if (e instanceof NoSuchFileException) {
            return "its folder is missing; " + remedy;
        }
        String reason = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
        reason = reason == null ? e.getClass().getSimpleName() : reason.toLowerCase(Locale.ROOT);
        // Windows ends its reasons with a full stop and a line break.
        reason = reason.strip().replaceFirst("\\.$", "");
        boolean full = reason.contains("space") || reason.contains("quota");
        return reason + "; " + (full ? "free some space or use another disk" : remedy);
    }
}
