package dev.memoir.server.startup;

import dev.memoir.command.runtime.database.UnusableDatabaseException;
import dev.memoir.common.port.DamagedVaultException;
import dev.memoir.common.runtime.InvalidSettingException;
import dev.memoir.query.config.ClusterSettings;
import dev.memoir.query.port.embedding.ModelUnavailableException;
import java.nio.file.AccessDeniedException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.web.server.PortInUseException;
import org.springframework.core.NestedExceptionUtils;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** Searches the causes of a failed start for one that the operator can fix. */
final class StartupFailureAnalyzer {

    private StartupFailureAnalyzer() {}

    /** Returns a {@link StartupException} if there is such a cause, and otherwise the failure itself. */
    static RuntimeException of(RuntimeException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            String advice = advice(cause);
            if (advice != null) {
                return new StartupException(advice, failure);
            }
        }
        return failure;
    }

    private static @Nullable String advice(Throwable cause) {
        if (cause instanceof StartupException
                || cause instanceof InvalidSettingException
                || cause instanceof ModelUnavailableException
                || cause instanceof DamagedVaultException
                || cause instanceof ClusterSettings.Unusable
                || cause instanceof UnusableDatabaseException) {
            return cause.getMessage();
        } else if (cause instanceof PortInUseException taken) {
            return "Port " + taken.getPort() + " is in use. Choose another with --port (MEMOIR_PORT).";
        } else if (cause instanceof BindException bad) {
            String name = bad.getName().toString().toUpperCase(Locale.ROOT).replaceAll("[.-]", "_");
            return "Bad setting " + name + ": "
                    + NestedExceptionUtils.getMostSpecificCause(bad).getMessage();
        } else if (cause instanceof MarkedYAMLException broken) {
            // Its message would quote the line, which may hold a key.
            return "memoir.yaml is not valid YAML at line "
                    + (broken.getProblemMark().getLine() + 1) + ": " + broken.getProblem();
        } else if (cause instanceof AccessDeniedException denied) {
            return "Permission denied for " + denied.getFile() + ". Make it writable for this user.";
        }
        return null;
    }
}
