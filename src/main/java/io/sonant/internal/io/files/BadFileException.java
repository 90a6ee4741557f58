package io.sonant.internal.io.files;

import java.io.IOException;

/** A fault in a file's content. The message has the cause and the remedy; {@link FileErrors} adds the file's name. */
public final class BadFileException extends IOException {
    private static final long serialVersionUID = 1L;
    private static final String DAMAGED = "; the file is damaged, so copy or export it again";

    /** Takes "cause; remedy". */
    public BadFileException(String causeAndRemedy) {
        super(causeAndRemedy);
    }

    /** A file that breaks its format's rules. */
    public static BadFileException damaged(String cause) {
        return new BadFileException(cause + DAMAGED);
    }

    /** Whether the file breaks its format's rules, and is not merely of another kind. */
    public boolean isDamage() {
        return String.valueOf(getMessage()).endsWith(DAMAGED);
    }

    /** Sound in a valid encoding that is not read. */
    public static BadFileException unsupported(String encoding) {
        return new BadFileException(encoding + " is not supported; convert the file to PCM WAV or FLAC");
    }
}
