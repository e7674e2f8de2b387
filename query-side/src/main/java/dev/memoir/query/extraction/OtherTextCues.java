package dev.memoir.query.extraction;

import static dev.memoir.common.text.Phrases.anyOf;

import java.util.regex.Pattern;

/** The words and shapes which show that a text is not its sender's own account of themselves. */
final class OtherTextCues {

    private static final String KIND_OF_TEXT = "(?:text|sentences?|paragraphs?|passage|e-?mail|message|letter|essay"
            + "|article|post|review|bio|story|poem|lyrics|transcript|draft|tweet|comment|excerpt|quote)\\b";

    /** Where a request may begin: at the start of a sentence or a clause, or after the words that make it polite. */
    private static final String START = "(?:^|(?<=[.!?,] )|\\b(?:please|pls|you|me|now) )";

    /** What follows a verb whose object is a text in the message. */
    private static final String THIS_TEXT = "(?: (?:this|these|the (?:following|below|above))\\b|(?=:)"
            + "|(?: the| my)? (?:grammar|spelling|english|wording|" + KIND_OF_TEXT + "))";

    /** Asks for work on a text, which may come before or after it. */
    static final Pattern WORK_ON_TEXT = anyOf(
            START + "(?:re-?write|rephrase|reword|paraphrase|proof-?read)\\b",
            START + "(?:translate|summari[sz]e)(?:" + THIS_TEXT + "|\\b(?! (?:the|my|some|what|how) ))",
            START + "(?:correct|fix|check|improve|polish|edit|shorten|expand|simplify)" + THIS_TEXT,
            START + "(?:continue|complete|classify|analy[sz]e|reply to|respond to|answer)" + THIS_TEXT,
            START + "make (?:this|it|the following)(?: \\w+)? (?:sound|more (?:formal|polite|professional)|shorter)",
            "\\bis (?:this|that|the following)(?: sentence)? (?:grammatical|correct english)",
            "\\bis (?:this|the following)(?: sentence)? correct",
            "\\b(?:(?:other|another|better) ways? (?:to say|of saying)|how (?:do|would|can) (?:you|I) say)");

    /** Says that what follows is a quoted text, or is made up. */
    static final Pattern OPENS_OTHER_TEXT = anyOf(
            "\\b(?:following|below|this|here['’]?s|here is|my)(?: [\\w']+){0,3} " + KIND_OF_TEXT + "[^.:\\n]{0,60}:",
            "\\b(?:wrote|writes|says|said|reads|sent me(?: this)?):",
            "^(?:dear \\w|subject:|from:)",
            START + "(?:pretend|imagine|suppose|assume|act (?:as|like)|role-? ?play)\\b(?<!you imagine)",
            "\\blet['’]?s (?:say|pretend|imagine|suppose|assume|role-? ?play|play a game)\\b",
            "\\b(?:hypothetically|in character|you are (?:now|playing)|you will (?:play|act))\\b",
            "^you(?: are|['’]re) (?:an?|my) ",
            "^\\*\\w[^*\\n]{2,80}\\*(?!\\*)");

    /** Shows that the whole message is a quiz, a puzzle or a joke. */
    static final Pattern QUIZ_OR_JOKE = anyOf(
            "\\b(?:true or false|select (?:one|all)\\b|choose (?:one\\b|the correct)|which of the following)",
            "\\b(?:fill in the blank|question \\d|riddle\\b|knock,? knock|just (?:kidding|joking)|jk\\b)",
            "^\\(?b[).] |^false$",
            "\\bhow (?:many|much|old) [^.?\\n]{0,40}\\b(?:do I have(?: left| now)?|are left|is left|am I)\\?");

    /** Shows that one line is not the sender's prose. */
    static final Pattern NOT_PROSE = anyOf(
            // An indented line, a quoted one, or a comment.
            "^(?:\\s{4}|\\t|\\s*+(?:[>#|│$<\\[]|//|/\\*|-- ))",
            // A log entry.
            "^\\s*+(?:\\d\\d:\\d\\d|\\d{4}-\\d\\d-\\d\\d[ T]\\d)|\\w(?:Error|Exception):",
            // A speaker's line in a transcript.
            "^(?!(?:note|update|context|background|correction|reminder|edit|fyi|btw|ps|also):)(?-i:[A-Z]\\w{0,20}+: [A-Z])",
            // Code.
            "[{}]|;\\s*+$|\\w\\(\\)|[=!]=|=>|\\w = \\S|</\\w");

    private OtherTextCues() {}
}
