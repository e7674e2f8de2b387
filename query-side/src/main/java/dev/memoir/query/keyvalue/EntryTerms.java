package dev.memoir.query.keyvalue;

import dev.memoir.query.port.store.Term;

/** The terms on the rows of an entry's versions. */
public final class EntryTerms {

    public static final Term KIND = Term.of("kind", "entry");

    private EntryTerms() {}

    /** On every version of one key of the agent with this stream. */
    public static Term key(String agent, String key) {
        return Term.of("id", "entry", agent, key);
    }

    /**
     * Stands beside a term for as long as the version holds. A store that follows one index at a time finds the present
     * version by it, without passing the earlier ones.
     */
    public static Term now(Term term) {
        return Term.of("present entry", term.hash());
    }
}
