package io.sonant.data;

import org.jspecify.annotations.Nullable;

/**
 * An input or output that cannot be used. The message is one line: the file, if there is one, the cause and the
 * remedy. A wrong argument or option is an {@link IllegalArgumentException} instead.
 */
public class SonantException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Reports a failure in one line. */
    public SonantException(String message) {
        super(message);
    }

    /** Reports a failure in one line, keeping what caused it. */
    public SonantException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
