package dev.memoir.server.runtime.resources;

import static java.util.Objects.requireNonNullElse;

/** Which Memoir this is. */
public final class ReleaseVersion {
    private ReleaseVersion() {}

    public static String version() {
        return requireNonNullElse(ReleaseVersion.class.getPackage().getImplementationVersion(), "(not packaged)");
    }
}
