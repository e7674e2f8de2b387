package dev.memoir.server.adapter.cli;

import dev.memoir.server.runtime.resources.ReleaseVersion;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The {@code memoir} command. */
@Command(
        name = "memoir",
        description = "Long-term memory for AI agents.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = MemoirCli.Version.class)
public final class MemoirCli {
    private static final List<Class<?>> COMMANDS = List.of(
            ServeSubcommand.class,
            McpSubcommand.class,
            RememberSubcommand.class,
            RecallSubcommand.class,
            ListSubcommand.class,
            ConversationsSubcommand.class,
            FactsSubcommand.class,
            ContextSubcommand.class,
            UsersSubcommand.class,
            ExtractionsSubcommand.class,
            HistorySubcommand.class,
            EventsSubcommand.class,
            ImportSubcommand.class,
            ExportSubcommand.class,
            EraseSubcommand.class,
            BackupSubcommand.class,
            RestoreSubcommand.class,
            RebuildSubcommand.class,
            VerifySubcommand.class,
            KeysSubcommand.class,
            WebhooksSubcommand.class,
            HelpCommand.class);

    private MemoirCli() {}

    public static void main(String[] args) {
        // Libraries format numbers and fold case by the host's locale, in SQL and file names too.
        Locale.setDefault(Locale.ROOT);
        CommandLine line = new CommandLine(new MemoirCli());
        commandsFor(args).forEach(line::addSubcommand);
        ArgumentConverters.register(line);
        // A memory may begin with an @, which would otherwise name a file of arguments.
        line.setExpandAtFiles(false)
                .setSubcommandsCaseInsensitive(true)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((thrown, command, parsed) -> {
                    if (thrown instanceof CliException failure) {
                        return report(failure);
                    }
                    throw thrown;
                });
        try {
            ArgumentMistakes.check(line, List.of(args));
            System.exit(line.execute(args));
        } catch (CliException mistake) {
            System.exit(report(mistake));
        }
    }

    /** Returns only the subcommand that was called, if it is known, since picocli is slow to read annotations. */
    private static List<Class<?>> commandsFor(String[] args) {
        List<Class<?>> called = COMMANDS.stream()
                .filter(command -> args.length > 0
                        && command.getSimpleName().toLowerCase(Locale.ROOT).equals(args[0] + "subcommand"))
                .toList();
        return called.isEmpty() ? COMMANDS : called;
    }

    private static int report(CliException failure) {
        Terminal.printNote(String.valueOf(failure.getMessage()));
        return failure.exitCode();
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"memoir " + ReleaseVersion.version()};
        }
    }
}
