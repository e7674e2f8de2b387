package dev.memoir.common.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the numbers of payment cards: 13 to 19 digits, grouped as on a card, whose check digit is right. */
final class CardNumbers {

    private static final String START = "(?<![\\p{L}\\d+])(?=(";
    private static final String END = ")(?!\\d))";

    /** Each looks ahead and takes nothing, so that a number is found whatever other numbers stand beside it. */
    private static final Pattern[] GROUPINGS = {
        Pattern.compile(START + "[2-6]\\d{12,18}" + END),
        Pattern.compile(START + "[2-6]\\d{3}(?:[\\h.-]{1,3}\\d{4}){3}" + END),
        Pattern.compile(START + "[2-6]\\d{3}(?:[\\h-]\\d{4}){3}[\\h-]\\d{3}" + END),
        Pattern.compile(START + "3\\d{3}[\\h-](?:\\d{6}[\\h-]\\d{4,5}|\\d{4}[\\h-]\\d{4}[\\h-]\\d{3})" + END)
    };

    /** One in ten long numbers passes the check by chance, so a number that is named as something else is let be. */
    private static final Pattern OTHER_NUMBER = Pattern.compile(
            "(?i)\\b(?:order|tracking|invoice|ticket|booking|serial|imei|phone)(?: number| no\\.?| id)?(?: is|:)? ?#?$");

    private static final int LONGEST_LABEL = 24;

    private CardNumbers() {}

    static boolean appearIn(String text) {
        for (Pattern grouping : GROUPINGS) {
            for (Matcher number = grouping.matcher(text); number.find(); ) {
                String label = text.substring(Math.max(0, number.start() - LONGEST_LABEL), number.start());
                if (passesLuhnCheck(number.group(1))
                        && !OTHER_NUMBER.matcher(label).find()) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean passesLuhnCheck(String number) {
        int[] digits =
                number.chars().filter(Character::isDigit).map(c -> c - '0').toArray();
        int sum = 0;
        for (int fromEnd = 0; fromEnd < digits.length; fromEnd++) {
            int value = digits[digits.length - 1 - fromEnd] * (1 + fromEnd % 2);
            sum += value / 10 + value % 10;
        }
        return sum % 10 == 0;
    }
}
