package dev.memoir.common.text;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds a secret by the words that introduce it, as in "my password is sunshine" and "PIN: 4821". */
final class StatedPasswords {

    private static final String PASSWORD =
            "(?<![a-z])(?:pass ?(?:word|code|phrase)|passwd|pwd|pw|passwort|kennwort|mot de passe|contraseña|senha"
                    + "|(?:seed|recovery|secret) (?:phrase|words))s?(?![a-z])";
    private static final String CODE = "(?<![a-z])(?:pin(?: code| number)?|cv[vc]2?|otp|combination"
            + "|(?:security|access|door|gate|alarm|lock|unlock|safe|verification|backup|recovery|2fa) code)(?![a-z])";
    private static final String KEY =
            "(?<![a-z])(?:(?:api|access|secret|private|licen[cs]e|wi-?fi)[ _-]?key|token|secret|login|credentials)(?![a-z])";

    /** What the secret is for, as in "the password for my bank". */
    private static final String PURPOSE = "(?: (?:for|to|on|of|at|in|i|we)(?: [^\\s:=]{1,40}+){1,5}?)??";

    private static final String SIGN = "[\"']?\\s{0,3}[:=]";
    private static final String VERB =
            "(?:['’]s| (?:is|are|was|will be|ist|est|es|é)(?: now| still| just| always| set to)?:?|,? (?:it['’]?s|which is)|\\s-)\\s";
    private static final String VALUE = "\\s{0,3}(?<value>\\S{1,200}+)";

    /** Not an ordinary word: it is quoted, or has a digit or a sign inside it. */
    private static final String ODD_VALUE =
            "(?=[\"'“‘`]\\S|\\S{0,40}\\d|\\S{1,40}[@#$%&*!_]\\w)(?!\\d{1,3}(?:st|nd|rd|th)?\\b)\\S{4}";

    private static final List<Pattern> BEFORE_ANY_WORD = List.of(
            pattern(PASSWORD + PURPOSE + "(?:" + SIGN + "|" + VERB + ")" + VALUE),
            pattern("\\b(?:changed?|set|reset|updated?)(?: \\S{1,20}+){0,3} " + PASSWORD + PURPOSE + " to " + VALUE));

    private static final List<Pattern> BEFORE_AN_ODD_VALUE = List.of(
            pattern(PASSWORD + ",? (?:to |of |as )?" + ODD_VALUE),
            pattern(CODE + PURPOSE + "(?:" + SIGN + "|" + VERB + "| to | )\\s{0,3}[\"'#]?\\d(?:[ -]?\\d){2}"),
            pattern(KEY + PURPOSE + "(?:" + SIGN + "|" + VERB + ")\\s{0,3}(?=\\S{6})" + ODD_VALUE),
            pattern("(?<!\\S)" + ODD_VALUE + "\\S{0,60}+ (?:is|as) (?:my|our|the|a)(?: \\S{1,20}+){0,2} (?:" + PASSWORD
                    + "|" + CODE + ")(?! manager)"));

    /** Words that begin a remark about a password. Any other word is taken for the password itself. */
    private static final Set<String> REMARKS = WordSets.of("""
            a an the my our your his her their its it this that i we you what how why where which can could please
            not no never too very so really also only still always being about in on at for with from of to and or but
            all something probably getting going weak strong long short longer shorter wrong right correct incorrect
            invalid valid expired expiring required needed missing lost forgotten stored saved kept written hashed
            encrypted secure insecure safe easy hard different same old new fine working broken locked blocked rejected
            changed reset leaked stolen compromised protected managed empty blank case-sensitive due""");

    private static final Pattern MENTION = pattern(PASSWORD + "|" + CODE + "|" + KEY);

    private StatedPasswords() {}

    static boolean appearIn(String text) {
        return MENTION.matcher(text).find()
                && (BEFORE_AN_ODD_VALUE.stream().anyMatch(p -> p.matcher(text).find())
                        || BEFORE_ANY_WORD.stream().anyMatch(p -> findsAValue(p.matcher(text), text)));
    }

    private static boolean findsAValue(Matcher stated, String text) {
        while (stated.find()) {
            String word = stated.group("value").toLowerCase(Locale.ROOT).replaceFirst("[.,;!?]$", "");
            if (!REMARKS.contains(word) || isAPassphrase(stated, text)) {
                return true;
            }
        }
        return false;
    }

    /** A passphrase is made of ordinary words, so its first word does not tell it from a remark. */
    private static boolean isAPassphrase(Matcher stated, String text) {
        return text.substring(stated.start(), stated.start("value"))
                .toLowerCase(Locale.ROOT)
                .contains("phrase");
    }

    private static Pattern pattern(String regex) {
        return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
    }
}
