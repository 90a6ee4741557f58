package io.sonant.internal.plot;

import io.sonant.data.SonantException;

/** This machine lacks what any picture needs, such as a font. Nothing is wrong with the input. */
public final class CannotDrawException extends SonantException {
    private static final long serialVersionUID = 1;

    CannotDrawException(String message, Throwable cause) {
        super(message, cause);
    }
}
