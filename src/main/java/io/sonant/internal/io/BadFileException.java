package io.sonant.internal.io;

import java.io.IOException;

/** A fault in a file's content. The message has the cause and the remedy; {@link FileErrors} adds the file's name. */
final class BadFileException extends IOException {
    private static final long serialVersionUID = 1L;

    BadFileException(String causeAndRemedy) {
        super(causeAndRemedy);
    }

    static BadFileException damaged(String cause) {
        return new BadFileException(cause + "; the file is damaged, so copy or export it again");
    }

    static BadFileException unsupported(String encoding) {
        return new BadFileException(encoding + " is not supported; convert the file to PCM WAV or FLAC");
    }
}
