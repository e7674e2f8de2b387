package dev.memoir.server.adapter.cli;

import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Rejects typing mistakes that picocli would accept with a meaning that the user did not intend. */
final class ArgumentMistakes {
    private ArgumentMistakes() {}

    static void check(CommandLine top, List<String> arguments) {
        CommandLine command = top;
        OptionSpec previous = null;
        boolean isText = false;
        for (String argument : arguments) {
            if (argument.indexOf(0xFFFD) >= 0) {
                throw mistake(
                        "An argument is not valid text in this shell's locale. Use a UTF-8 one, such as LC_ALL=C.UTF-8.");
            }
            command = command.getSubcommands().getOrDefault(argument, command);
            Map<String, OptionSpec> options = command.getCommandSpec().optionsMap();
            boolean isValue = previous != null && previous.arity().min() > 0;
            if (!isValue && !isText) {
                checkDashes(argument, options);
                if (previous != null && argument.matches("true|false")) {
                    throw mistake(previous.longestName()
                            + " takes no value. If the word is text, put the text last, after --.");
                }
            }
            isText |= argument.equals("--");
            previous = options.get(argument);
        }
    }

    private static void checkDashes(String argument, Map<String, OptionSpec> options) {
        // Word processors turn two hyphens into a dash.
        String name = argument.replaceFirst("^[\\p{Pd}\\u2212]{1,2}([a-z-]+)(=.*)?$", "$1");
        String intended = (name.length() == 1 ? "-" : "--") + name;
        if (!name.equals(argument) && !argument.startsWith(intended) && options.containsKey(intended)) {
            throw mistake("'" + argument + "' is no option. Type " + intended + ", with plain hyphens.");
        }
        boolean optionWithJson = argument.matches("(?s)-[a-z]\\{.*");
        if (argument.matches("(?s)-[^=\\s]*\\s.*") && !optionWithJson) {
            throw mistake(
                    "Put a text that starts with a dash last, after --. Put a space between an option and its value.");
        }
    }

    private static CliException mistake(String message) {
        return new CliException(CliException.USAGE, message);
    }
}
