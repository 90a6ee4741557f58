package io.sonant.data;

import org.jspecify.annotations.Nullable;

/** The back end that was asked for cannot be used, or stopped working. No input is at fault. */
public final class BackendException extends SonantException {
    private static final long serialVersionUID = 1L;

    /** Reports the cause and the remedy in one line. */
    public BackendException(String message) {
        super(message);
    }

    /** Reports the cause and the remedy in one line, keeping the underlying failure. */
    public BackendException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
