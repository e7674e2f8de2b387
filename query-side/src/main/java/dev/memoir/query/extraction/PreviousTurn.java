package dev.memoir.query.extraction;

import dev.memoir.common.text.Phrases;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the turn before a message says about that message.
 *
 * @param asks it has a question near its end, so the message may be an answer that does not say "I"
 * @param invitesOtherText it asks for a text to work on or begins a role-play, so the message is not about its writer
 */
record PreviousTurn(boolean asks, boolean invitesOtherText) {

    private static final int ENDING = 300;

    private static final Pattern INVITATION = Phrases.anyOf(
            "\\b(?:paste|send|share|provide|give)(?: me)? (?:the|your) (?:\\w+ )?"
                    + "(?:text|paragraph|essay|draft|passage|sentences?|letter|article|transcript)\\b",
            "\\b(?:in character|let['’]s (?:role.?play|pretend))\\b",
            "\\bI(?:['’]ll| will) (?:play|act as) (?:the|an?|your)\\b");

    static PreviousTurn of(@Nullable String turn) {
        if (turn == null) {
            return new PreviousTurn(false, false);
        }
        String ending = turn.substring(Math.max(0, turn.length() - ENDING));
        return new PreviousTurn(ending.contains("?"), INVITATION.matcher(ending).find());
    }
}
