package dev.memoir.query.recall.passages;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Counts tokens without any particular model's vocabulary. */
public final class TokenEstimate {

    /** A run of up to five letters, up to three digits, or any other one character but a space. */
    private static final Pattern TOKEN = Pattern.compile("[A-Za-z]{1,5}|[0-9]{1,3}|[^ ]");

    private TokenEstimate() {}

    /** It stops counting at {@code most}. */
    public static long of(String text, long most) {
        Matcher token = TOKEN.matcher(text);
        long count = 0;
        while (count < most && token.find()) {
            count++;
        }
        return count;
    }
}
