package dev.memoir.query.owner;

import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Term;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The terms that a clean-up adds to a memory as it passes from a deleted collection to the heir. None is ever taken away:
 * {@link Owner#of} and the row's body go on naming the collection that the version was put in, for reads of the past.
 */
public final class ReassignmentTerms {

    private ReassignmentTerms() {}

    public static UnaryOperator<IndexedFields> pass(String collection, @Nullable String heir) {
        return facets -> {
            IndexedFields.Builder passed = facets.edit().with(left(collection));
            return (heir == null ? passed : passed.with(inheritedBy(heir))).build();
        };
    }

    /** On what the clean-up of the collection with this stream has dealt with. */
    public static Term left(String collection) {
        return Term.of("left", collection);
    }

    /** The terms of what was put with an owner, and of what it inherited. */
    public static Stream<Term> holdings(Owner owner, String stream) {
        return owner == Owner.COLLECTION
                ? Stream.of(owner.of(stream), inheritedBy(stream))
                : Stream.of(owner.of(stream));
    }

    private static Term inheritedBy(String heir) {
        return Term.of("inherited by", heir);
    }
}
