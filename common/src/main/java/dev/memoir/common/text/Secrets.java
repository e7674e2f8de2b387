package dev.memoir.common.text;

/**
 * Recognises what looks like a password, an API key or a card number, so that it never becomes a fact. The time that it
 * takes is linear in the length of the text, because every pattern looks only a bounded distance ahead.
 */
public final class Secrets {

    private Secrets() {}

    /** True if the text seems to hold a secret. Talk about one, as in "I forgot my password", does not count. */
    public static boolean appearIn(String text) {
        return StatedPasswords.appearIn(text) || AccessTokens.appearIn(text) || CardNumbers.appearIn(text);
    }
}
