package io.sonant.internal.cli;

import java.io.PrintWriter;

/** Standard error: one line for each message, and on a terminal a status line that stays below them. */
final class Terminal {
    private static final String CLEAR_LINE = "\r\033[K";

    private final PrintWriter err;
    private String status = "";

    Terminal(PrintWriter err) {
        this.err = err;
    }

    /** Whether a person watches standard error. Java can only tell for input and output, so the launcher says. */
    static boolean isInteractive() {
        return Boolean.getBoolean("sonant.terminal");
    }

    void warning(String message) {
        line("warning: " + message);
    }

    void error(String message) {
        line("error: " + message);
    }

    synchronized void line(String message) {
        err.print((status.isEmpty() ? "" : CLEAR_LINE) + printable(message) + System.lineSeparator() + status);
        err.flush();
    }

    /** Replaces the status line; an empty one removes it. */
    synchronized void status(String text) {
        status = text;
        err.print(CLEAR_LINE + text);
        err.flush();
    }

    /** A file name may hold line breaks or escape sequences, which must not act on the terminal. */
    static String printable(String text) {
        StringBuilder safe = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            safe.append(Character.isISOControl(c) ? (c < 16 ? "\\x0" : "\\x") + Integer.toHexString(c) : c);
        }
        return safe.toString();
    }
}
