package dev.memoir.server.cli;

import static java.util.Objects.requireNonNullElse;

import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The {@code memoir} command. */
@Command(
        name = "memoir",
        description = "Long-term memory for AI agents.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Memoir.Version.class,
        subcommands = Serve.class)
public final class Memoir {

    private Memoir() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new Memoir()).execute(args));
    }

    static final class Version implements IVersionProvider {

        @Override
        public String[] getVersion() {
            return new String[] {
                "memoir " + requireNonNullElse(Memoir.class.getPackage().getImplementationVersion(), "(not packaged)")
            };
        }
    }
}
