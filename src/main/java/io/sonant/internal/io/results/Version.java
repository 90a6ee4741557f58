package io.sonant.internal.io.results;

import java.util.Objects;

/** The version of Sonant that runs. */
public final class Version {
    /** As the jar states it. */
    public static final String TEXT =
            Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "(unpackaged)");

    private Version() {}
}
