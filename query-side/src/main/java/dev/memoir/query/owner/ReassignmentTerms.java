package dev.memoir.query.owner;

import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Term;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The terms that a clean-up adds to a memory when it moves it out of a deleted collection. No term is removed: {@link
 * Owner#of} and the row's body still name the original collection, for reads of the past.
 */
public final class ReassignmentTerms {

    private ReassignmentTerms() {}

    public static UnaryOperator<IndexedFields> reassign(String collection, @Nullable String heir) {
        return fields -> {
            IndexedFields.Builder passed = fields.edit().with(movedOutOf(collection));
            return (heir == null ? passed : passed.with(inheritedBy(heir))).build();
        };
    }

    /** The term on each memory that the clean-up of the collection with this stream has moved. */
    public static Term movedOutOf(String collection) {
        return Term.of("left", collection);
    }

    /** The terms of the rows that were stored under an owner, or were reassigned to it. */
    public static Stream<Term> ownershipTerms(Owner owner, String stream) {
        return owner == Owner.COLLECTION
                ? Stream.of(owner.of(stream), inheritedBy(stream))
                : Stream.of(owner.of(stream));
    }

    private static Term inheritedBy(String heir) {
        return Term.of("inherited by", heir);
    }
}
