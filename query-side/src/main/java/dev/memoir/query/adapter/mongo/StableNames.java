package dev.memoir.query.adapter.mongo;

import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.Aggregates;
import com.mongodb.client.model.Filters;
import dev.memoir.query.port.store.RowKind;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bson.BsonType;
import org.bson.Document;
import org.bson.conversions.Bson;

/** Keeps a MongoDB view such as {@code memories} for operators, whose queries then outlast a rebuild. */
final class StableNames {

    /** The other kinds are Memoir's own bookkeeping, and mean little without their indexed fields. */
    private static final Set<RowKind> NAMED = EnumSet.complementOf(
            EnumSet.of(RowKind.VECTOR_STORE_NAME, RowKind.DELETED_ITEM, RowKind.DELETED_OWNER, RowKind.OTHER));

    private static final List<Bson> ROWS_ONLY = List.of(
            Aggregates.match(Filters.type(MongoDocuments.ID, BsonType.STRING)),
            Aggregates.unset(RowDocuments.INTERNAL));

    private StableNames() {}

    static void pointAt(CollectionPerKindLayout layout, MongoDatabase database) {
        Map<String, Document> existing = new HashMap<>();
        database.listCollections().forEach(each -> existing.put(each.getString("name"), each));
        for (RowKind kind : NAMED) {
            String name = CollectionPerKindLayout.nameOf(kind);
            Document now = existing.get(name);
            // A collection of that name is somebody else's, and stays.
            if (now == null
                    || (now.getEmbedded(List.of("options", "viewOn"), Object.class) instanceof String shown
                            && isOtherGeneration(shown, layout.collectionOf(kind)))) {
                // Changing a view in place needs more than the role readWrite.
                database.getCollection(name).drop();
                database.createView(name, layout.collectionOf(kind), ROWS_ONLY);
            }
        }
    }

    private static boolean isOtherGeneration(String shown, String wanted) {
        return !shown.equals(wanted)
                && CollectionPerKindLayout.generationOf(shown).isPresent();
    }
}
