package io.sonant.internal.io.files;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** The path {@code -} is standard input or output. A file of that name is {@code ./-}. */
public final class StandardStreams {
    private StandardStreams() {}

    /** Whether a path is {@code -}. */
    public static boolean isNamedBy(Path path) {
        return path.toString().equals("-");
    }

    /** Standard input, with no buffer. It must not be closed. */
    public static FileChannel input() {
        return new FileInputStream(FileDescriptor.in).getChannel();
    }

    /** Not System.out, which hides a full disk or a closed pipe. It must not be closed. */
    public static FileChannel output() {
        return new FileOutputStream(FileDescriptor.out).getChannel();
    }
}
