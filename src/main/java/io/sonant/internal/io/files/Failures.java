package io.sonant.internal.io.files;

import io.sonant.data.SonantException;
import io.sonant.internal.options.Spelling;
import java.io.UncheckedIOException;

/** Says in one line why something failed, whatever was thrown. */
public final class Failures {

    private Failures() {}

    /** Memory ran out during the work on one input, whose name is the message. */
    public static final class OutOfMemoryIn extends OutOfMemoryError {
        private static final long serialVersionUID = 1L;

        /** Keeps the cause, for its stack trace. */
        public OutOfMemoryIn(String input, OutOfMemoryError cause) {
            super(input);
            initCause(cause);
        }
    }

    /** The input's name, the cause and the remedy. */
    public static String describe(String input, Throwable e) {
        String message = describe(e);
        return message.startsWith(input + ": ") ? message : input + ": " + message;
    }

    /** The cause and the remedy. */
    public static String describe(Throwable e) {
        if (e instanceof SonantException
                || e instanceof IllegalArgumentException
                || e instanceof UncheckedIOException) {
            return String.valueOf(e.getMessage());
        }
        return "a fault in Sonant (" + e + "); "
                + (Spelling.current() == Spelling.COMMAND
                        ? "run again with --debug and report it"
                        : "report it with its stack trace");
    }
}
