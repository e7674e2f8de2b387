package dev.memoir.server.adapter.cli;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Prints all output of the commands, and escapes it so that stored text can never control the terminal. */
final class Terminal {
    private static final PrintStream OUT = new PrintStream(
            new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)), false, StandardCharsets.UTF_8);
    private static final PrintStream ERR =
            new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8);

    private Terminal() {}

    /** Prints to standard output. One-line JSON keeps its meaning, since only its strings can need escaping. */
    static void print(Object line) {
        OUT.println(escapeControls(line.toString()));
        if (OUT.checkError()) {
            throw new CliException(CliException.FAILED, "The output cannot be written.");
        }
    }

    /** Prints to standard error, for messages that do not belong in piped output. */
    static void printNote(String text) {
        ERR.println(escapeControls(text));
    }

    static PrintStream stderr() {
        return ERR;
    }

    /** Escapes control characters, line breaks, and the marks that reverse the direction of text. */
    static String escapeControls(String text) {
        StringBuilder shown = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '\n' || c == '\t') {
                shown.append(c == '\n' ? "\\n" : "\\t");
            } else if (Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069)) {
                shown.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                shown.append(c);
            }
        }
        return shown.toString();
    }
}
