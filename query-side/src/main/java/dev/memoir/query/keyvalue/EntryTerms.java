package dev.memoir.query.keyvalue;

import dev.memoir.query.port.store.Term;

/** The terms on the rows of an entry's versions. */
public final class EntryTerms {

    public static final Term KIND = Term.of("kind", "entry");

    private EntryTerms() {}

    /** The term on every version of one key of the agent with this stream. */
    public static Term key(String agent, String key) {
        return Term.of("id", "entry", agent, key);
    }

    /**
     * A copy of a term that only the current version has. A store that uses one index for each query can then find
     * that version without scanning the earlier ones.
     */
    public static Term now(Term term) {
        return Term.of("present entry", term.hash());
    }
}
