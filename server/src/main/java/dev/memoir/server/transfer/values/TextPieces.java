package dev.memoir.server.transfer.values;

import dev.memoir.api.value.Check;
import java.util.ArrayList;
import java.util.List;

/** Cuts a long text into pieces, between lines or words where it can. */
public final class TextPieces {
    private TextPieces() {}

    /** Leaves out the pieces that are blank. */
    public static List<String> split(String text, int mostCharacters) {
        List<String> pieces = new ArrayList<>();
        for (int start = 0; start < text.length(); ) {
            String rest = text.substring(start, Math.min(text.length(), start + mostCharacters + 1));
            String piece = rest.substring(0, firstLength(rest, mostCharacters));
            if (!Check.isBlank(piece)) {
                pieces.add(piece);
            }
            start += piece.length();
        }
        return pieces;
    }

    /** How much of a text goes into its first piece. */
    public static int firstLength(String text, int mostCharacters) {
        if (text.length() <= mostCharacters) {
            return text.length();
        }
        for (String gap : List.of("\n\n", "\n", ". ", " ")) {
            int at = text.lastIndexOf(gap, mostCharacters - gap.length());
            if (at >= mostCharacters / 4) {
                return at + gap.length();
            }
        }
        return Character.isLowSurrogate(text.charAt(mostCharacters)) ? mostCharacters - 1 : mostCharacters;
    }
}
