package dev.memoir.query.recall.signals;

import dev.memoir.api.memory.Origin;
import dev.memoir.api.memory.Role;
import dev.memoir.query.port.index.IndexHit;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Whose words a memory holds. */
public enum Author {
    /** A fact, a note, or a turn between people. */
    OTHER,
    /** A message of the user of an assistant. */
    USER,
    /** A message in the user's role that has a name. It may be to an assistant, or to other people. */
    NAMED_USER,
    ASSISTANT;

    /** The term on each of an assistant's messages. */
    public static final Term BY_ASSISTANT = Term.of("by an assistant");

    private static final List<Author> ALL = List.of(values());

    /** A turn that was stored without a role may have one as its speaker. */
    public static Author of(Origin origin, @Nullable Role role, @Nullable String speaker) {
        if (origin == Origin.EXTRACTED || origin == Origin.SUMMARY) {
            return OTHER;
        }
        if (role == Role.ASSISTANT || (role == null && "assistant".equalsIgnoreCase(speaker))) {
            return ASSISTANT;
        }
        if ("user".equalsIgnoreCase(speaker) || (role == Role.USER && speaker == null)) {
            return USER;
        }
        return role == Role.USER ? NAMED_USER : OTHER;
    }

    public static Author of(IndexHit hit) {
        return ALL.get((int) hit.measure(Measure.AUTHOR));
    }

    void addTo(IndexedFields.Builder fields) {
        if (this != OTHER) {
            fields.with(Measure.AUTHOR, ALL.indexOf(this));
        }
        if (this == ASSISTANT) {
            fields.with(BY_ASSISTANT);
        }
    }
}
