package dev.memoir.server.adapter.cli;

import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Finds the slips in a command line that would otherwise be read as something that was not meant. */
final class ArgumentMistakes {
    private ArgumentMistakes() {}

    static void refuse(CommandLine top, List<String> arguments) {
        CommandLine command = top;
        OptionSpec before = null;
        boolean isText = false;
        for (String argument : arguments) {
            if (argument.indexOf(0xFFFD) >= 0) {
                throw slip(
                        "An argument is not valid text in this shell's locale. Use a UTF-8 one, such as LC_ALL=C.UTF-8.");
            }
            command = command.getSubcommands().getOrDefault(argument, command);
            Map<String, OptionSpec> options = command.getCommandSpec().optionsMap();
            boolean isValue = before != null && before.arity().min() > 0;
            if (!isValue && !isText) {
                refuseDashes(argument, options);
                if (before != null && argument.matches("true|false")) {
                    throw slip(before.longestName()
                            + " takes no value. If the word is text, put the text last, after --.");
                }
            }
            isText |= argument.equals("--");
            before = options.get(argument);
        }
    }

    private static void refuseDashes(String argument, Map<String, OptionSpec> options) {
        // Word processors turn two hyphens into a dash.
        String name = argument.replaceFirst("^[\\p{Pd}\\u2212]{1,2}([a-z-]+)(=.*)?$", "$1");
        String meant = (name.length() == 1 ? "-" : "--") + name;
        if (!name.equals(argument) && !argument.startsWith(meant) && options.containsKey(meant)) {
            throw slip("'" + argument + "' is no option. Type " + meant + ", with plain hyphens.");
        }
        boolean optionWithJson = argument.matches("(?s)-[a-z]\\{.*");
        if (argument.matches("(?s)-[^=\\s]*\\s.*") && !optionWithJson) {
            throw slip(
                    "Put a text that starts with a dash last, after --. Put a space between an option and its value.");
        }
    }

    private static CliException slip(String message) {
        return new CliException(CliException.USAGE, message);
    }
}
