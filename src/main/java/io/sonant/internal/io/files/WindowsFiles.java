package io.sonant.internal.io.files;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** What is different about files on Windows. */
public final class WindowsFiles {
    /** Whether this is Windows. */
    public static final boolean HERE = File.separatorChar == '\\';

    /** A virus scanner or an indexer holds a new file for a moment, in which it cannot be renamed or replaced. */
    private static final int TRIES = 20;

    private static final long WAIT_NANOS = 50_000_000;

    private static final Pattern FORBIDDEN = Pattern.compile(
            "[<>:\"|?*\\x00-\\x1f]|[. ](?=[/\\\\])|(?<=^|[/\\\\])(?i:con|prn|aux|nul|com[1-9]|lpt[1-9])(?= *([./\\\\]|$))");

    private WindowsFiles() {}

    /** The part of a relative stem that Windows would refuse or read as a device, if there is one. */
    public static Optional<String> forbiddenPart(String stem) {
        return FORBIDDEN.matcher(stem).results().findFirst().map(MatchResult::group);
    }

    /** Renames a file over another, in one step. */
    static void replace(Path source, Path target) throws IOException {
        for (int tries = 1; ; tries++) {
            try {
                Files.move(source, target, StandardCopyOption.ATOMIC_MOVE);
                return;
            } catch (FileSystemException e) {
                if (!HERE || e instanceof NoSuchFileException) {
                    throw e;
                }
                if (tries == TRIES) {
                    throw new BadFileException("it is open in another program, or is read-only; close it there");
                }
                LockSupport.parkNanos(WAIT_NANOS);
            }
        }
    }
}
