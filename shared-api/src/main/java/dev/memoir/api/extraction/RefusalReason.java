package dev.memoir.api.extraction;

/** Why a fact that an extractor proposed was not stored. */
public enum RefusalReason {
    /** It looks like a password, an API key or a card number. */
    SECRET,
    /** It has a name, a number or a negation that its sources lack. */
    UNGROUNDED,
    /** It names no source, or one that the extractor was not shown. */
    UNKNOWN_SOURCE,
    /** None of its sources is by a person. */
    NOT_BY_A_PERSON,
    /** It is empty or too long, or the extractor proposed too many. */
    MALFORMED,
    /** One of its sources was edited or removed while the extractor ran. */
    SOURCE_CHANGED
}
