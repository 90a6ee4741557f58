package io.sonant.internal.options;

import java.util.Objects;

/**
 * How messages name an option: as the caller would write it. A door sets it for its thread, and the threads that this
 * one starts inherit it.
 */
public enum Spelling {
    /** The option `f0Min`, after the builder's method. */
    JAVA,
    /** --f0-min. */
    COMMAND,
    /** f0_min. */
    PYTHON;

    private static final ThreadLocal<Spelling> CURRENT = new InheritableThreadLocal<>();

    /** That of this thread. */
    public static Spelling current() {
        return Objects.requireNonNullElse(CURRENT.get(), JAVA);
    }

    /** Makes it this thread's, and returns the one before. */
    public Spelling use() {
        Spelling before = current();
        CURRENT.set(this);
        return before;
    }
}
