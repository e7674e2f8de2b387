package dev.memoir.server.adapter.cli;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** All that a command prints goes through here, so that what a user wrote can never steer the terminal. */
final class Terminal {
    private static final PrintStream OUT = new PrintStream(
            new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)), false, StandardCharsets.UTF_8);
    private static final PrintStream ERR =
            new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8);

    private Terminal() {}

    /** A result. JSON on one line stays JSON with the same meaning, since it holds these characters only in strings. */
    static void print(Object line) {
        OUT.println(inert(line.toString()));
        if (OUT.checkError()) {
            throw new CliException(CliException.FAILED, "The output cannot be written.");
        }
    }

    /** Something beside the result, which a pipe should not get. */
    static void remark(String text) {
        ERR.println(inert(text));
    }

    static PrintStream errors() {
        return ERR;
    }

    /** Spells out control characters, line breaks, and the marks that reverse the direction of text. */
    static String inert(String text) {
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
