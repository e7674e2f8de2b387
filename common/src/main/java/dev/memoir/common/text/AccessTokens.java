package dev.memoir.common.text;

import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Finds API keys, tokens and private keys by their own shape, whatever the words around them say. */
final class AccessTokens {

    private static final Pattern KNOWN_SHAPE = Pattern.compile(String.join(
            "|",
            "(?<![\\w-])(?:[spr]k[-_]|gh[pousr]_|github_pat_|glpat-|xox[abeprs]-|hf_|npm_|pypi-|whsec_|gsk_|xai-|SG\\.)"
                    + "(?=[\\w-]{0,60}[\\dA-Z])[\\w-]{16}",
            "\\b(?:AKIA|ASIA)[A-Z\\d]{16}",
            "\\b(?:AIza|ya29\\.)[\\w-]{20}",
            "(?<![\\w-])eyJ[\\w-]{8,400}+\\.[\\w-]{8}",
            "-----BEGIN [A-Z ]{0,20}PRIVATE KEY",
            "\\b(?i:bearer) (?=\\S{0,40}\\d)[\\w.~+/-]{12}",
            "://[^\\s/:@]{0,100}+:[^\\s/@]{1,200}+@",
            "[?&](?i:key|api_?key|(?:access_)?token|secret|sig|signature)=[^\\s&]{8}"));

    private static final int SHORTEST_RANDOM_STRING = 20;
    private static final int SHORTEST_HEX_KEY = 32;
    private static final Pattern LONG_STRING = Pattern.compile("[A-Za-z\\d+]{" + SHORTEST_RANDOM_STRING + ",}+");

    /** A random string changes between digits, capitals and small letters at over half its places, a name at few. */
    private static final double RANDOM_SHARE_OF_CHANGES = 0.3;

    private AccessTokens() {}

    static boolean appearIn(String text) {
        return KNOWN_SHAPE.matcher(text).find()
                || LONG_STRING.matcher(text).results().map(MatchResult::group).anyMatch(AccessTokens::looksRandom);
    }

    private static boolean looksRandom(String string) {
        int changes = 0;
        for (int i = 1; i < string.length(); i++) {
            char before = string.charAt(i - 1);
            char here = string.charAt(i);
            boolean capitalisedWord = Character.isUpperCase(before) && Character.isLowerCase(here);
            if (!capitalisedWord && Character.getType(before) != Character.getType(here)) {
                changes++;
            }
        }
        boolean hasDigit = string.chars().anyMatch(Character::isDigit);
        boolean hexKey = string.length() >= SHORTEST_HEX_KEY
                && changes > 2
                && string.chars().allMatch(c -> Character.digit(c, 16) >= 0);
        return hexKey
                || ((hasDigit || string.length() >= SHORTEST_HEX_KEY)
                        && changes >= RANDOM_SHARE_OF_CHANGES * string.length());
    }
}
