package dev.memoir.server.runtime.resources;

import static java.util.Objects.requireNonNullElse;

/** Memoir's version, from the jar's manifest. */
public final class ReleaseVersion {
    private ReleaseVersion() {}

    public static String version() {
        return requireNonNullElse(ReleaseVersion.class.getPackage().getImplementationVersion(), "(not packaged)");
    }
}
