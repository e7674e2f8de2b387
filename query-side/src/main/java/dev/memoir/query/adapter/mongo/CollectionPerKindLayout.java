package dev.memoir.query.adapter.mongo;

import static java.util.Objects.requireNonNull;

import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.RowKind;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bson.Document;

/** The views of one generation, in a collection for each kind of row, such as {@code memories_2}. */
final class CollectionPerKindLayout implements DocumentLayout {

    private static final String CHECKPOINTS = "checkpoints";
    private static final MongoCriteria CRITERIA = new MongoCriteria(RowDocuments.INTERNAL + ".");
    private static final Pattern COLLECTION = Pattern.compile(
            Stream.concat(Stream.of(CHECKPOINTS), Stream.of(RowKind.values()).map(CollectionPerKindLayout::nameOf))
                    .collect(Collectors.joining("|", "(?:", ")_(\\d+)")));

    private final Map<RowKind, String> collections = new EnumMap<>(RowKind.class);
    private final String checkpoints;

    CollectionPerKindLayout(String generation) {
        Stream.of(RowKind.values()).forEach(kind -> collections.put(kind, nameOf(kind) + "_" + generation));
        checkpoints = CHECKPOINTS + "_" + generation;
    }

    /** The name of a kind's collections, without the generation. */
    static String nameOf(RowKind kind) {
        String singular = kind.name().toLowerCase(Locale.ROOT);
        return switch (kind) {
            case MEMORY -> "memories";
            case ENTRY -> "entries";
            case MEMORY_USAGE, DIRECTORY, OTHER -> singular;
            default -> singular + "s";
        };
    }

    /** The generation that a collection belongs to, if it is one of this layout. */
    static Optional<String> generationOf(String collection) {
        return Optional.of(COLLECTION.matcher(collection))
                .filter(Matcher::matches)
                .map(name -> name.group(1));
    }

    @Override
    public List<String> collections() {
        return List.copyOf(collections.values());
    }

    @Override
    public String collectionOf(RowKind kind) {
        return requireNonNull(collections.get(kind));
    }

    @Override
    public String checkpoints() {
        return checkpoints;
    }

    @Override
    public MongoCriteria criteria() {
        return CRITERIA;
    }

    @Override
    public List<Measure> ordersOf(String collection) {
        if (collection.equals(collectionOf(RowKind.MEMORY_USAGE))) {
            return List.of(Measure.TOUCHED, Measure.EXPIRES);
        }
        return collection.equals(collectionOf(RowKind.MEMORY)) ? List.of(Measure.LIKENESS) : List.of();
    }

    @Override
    public Document document(Row row) {
        return RowDocuments.of(row);
    }

    @Override
    public Row row(Document document) {
        return RowDocuments.row(document);
    }
}
