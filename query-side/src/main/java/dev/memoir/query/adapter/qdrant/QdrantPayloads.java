package dev.memoir.query.adapter.qdrant;

import static io.qdrant.client.ValueFactory.list;
import static io.qdrant.client.ValueFactory.nullValue;
import static io.qdrant.client.ValueFactory.value;

import com.google.common.primitives.Floats;
import dev.memoir.api.value.Digests;
import dev.memoir.query.port.index.IndexEntry;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Quantity;
import dev.memoir.query.port.store.Term;
import io.qdrant.client.PointIdFactory;
import io.qdrant.client.VectorFactory;
import io.qdrant.client.VectorsFactory;
import io.qdrant.client.grpc.Common.PointId;
import io.qdrant.client.grpc.JsonWithInt.Value;
import io.qdrant.client.grpc.Points.PointStruct;
import io.qdrant.client.grpc.Points.RetrievedPoint;
import io.qdrant.client.grpc.Points.SparseVector;
import io.qdrant.client.grpc.Points.Vector;
import io.qdrant.client.grpc.Points.VectorOutput;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * Maps index entries to Qdrant points. Whether an entry awaits its vectors is a payload field, not one of its terms,
 * so that one node can attach vectors while another updates the indexed fields.
 */
final class QdrantPayloads {
    /** The dense vectors. */
    static final String PASSAGES = "passages";

    /** The sparse vector, and the field that lists its words for counts. */
    static final String WORDS = "words";

    static final String KEY = "key";
    static final String TENANT = "tenant";
    static final String TERMS = "terms";
    static final String QUANTITIES = "quantities";
    static final String NAME = "name";
    static final String HIGH = "high";
    static final String LOW = "low";

    /** Absent, {@link #AWAITING} or {@link #CHECKPOINT}. */
    static final String STATE = "state";

    static final String AWAITING = "awaiting";
    static final String CHECKPOINT = "checkpoint";
    static final String CONTENT_KEY = "contentKey";
    static final String TEXT = "text";
    static final String BY_SENTENCE = "bySentence";

    private QdrantPayloads() {}

    static PointId id(String key) {
        ByteBuffer hash = ByteBuffer.wrap(Digests.sha256(key));
        return PointIdFactory.id(new UUID(hash.getLong(), hash.getLong()));
    }

    static PointStruct point(IndexEntry entry) {
        Map<String, Value> payload = of(entry.fields());
        payload.values().removeIf(Value::hasNullValue);
        payload.put(KEY, value(entry.key()));
        List<Integer> words = List.copyOf(entry.words().keySet());
        payload.put(WORDS, list(words.stream().map(word -> value((long) word)).toList()));
        if (entry.textToEmbed() != null) {
            payload.put(STATE, value(AWAITING));
            payload.put(CONTENT_KEY, value(entry.textToEmbed().contentKey()));
            payload.put(TEXT, value(entry.textToEmbed().text()));
            payload.put(BY_SENTENCE, value(entry.textToEmbed().bySentence()));
        }
        Map<String, Vector> vectors = new HashMap<>();
        if (!words.isEmpty()) {
            vectors.put(
                    WORDS,
                    VectorFactory.vector(
                            entry.words().values().stream()
                                    .map(Integer::floatValue)
                                    .toList(),
                            words));
        }
        if (!entry.vectors().isEmpty()) {
            vectors.put(PASSAGES, passages(entry.vectors()));
        }
        return PointStruct.newBuilder()
                .setId(id(entry.key()))
                .putAllPayload(payload)
                .setVectors(VectorsFactory.namedVectors(vectors))
                .build();
    }

    static Vector passages(List<float[]> vectors) {
        return VectorFactory.multiVector(vectors.toArray(float[][]::new));
    }

    /** An absent measure is written as null, so that setting this payload replaces all indexed fields. */
    static Map<String, Value> of(IndexedFields fields) {
        Map<String, Value> payload = new HashMap<>();
        payload.put(TENANT, value(fields.tenant()));
        payload.put(
                TERMS,
                list(fields.terms().stream()
                        .filter(term -> !term.equals(IndexEntry.AWAITING))
                        .map(term -> value(term.hash()))
                        .toList()));
        payload.put(
                QUANTITIES,
                list(fields.quantities().stream().map(QdrantPayloads::of).toList()));
        for (Measure measure : Measure.values()) {
            Long number = fields.measures().get(measure);
            payload.put(measure.field(), number == null ? nullValue() : value(number));
        }
        return payload;
    }

    private static Value of(Quantity quantity) {
        SortableDouble sortable = SortableDouble.of(quantity.value());
        return value(
                Map.of(NAME, value(quantity.name().hash()), HIGH, value(sortable.high()), LOW, value(sortable.low())));
    }

    static IndexedFields fields(Map<String, Value> payload) {
        IndexedFields.Builder fields = IndexedFields.of(text(payload, TENANT));
        items(payload, TERMS).forEach(hash -> fields.with(new Term(hash.getStringValue())));
        measures(payload).forEach(fields::with);
        for (Value item : items(payload, QUANTITIES)) {
            Map<String, Value> quantity = item.getStructValue().getFieldsMap();
            fields.with(new Quantity(
                    new Term(text(quantity, NAME)),
                    new SortableDouble(number(quantity, HIGH), number(quantity, LOW)).value()));
        }
        return fields.build();
    }

    static Map<Measure, Long> measures(Map<String, Value> payload) {
        return Arrays.stream(Measure.values())
                .filter(measure -> at(payload, measure.field()).hasIntegerValue())
                .collect(Collectors.toMap(measure -> measure, measure -> number(payload, measure.field())));
    }

    /** @param point with its payload, its sparse vector, and its dense ones if they are wanted */
    static IndexEntry entry(RetrievedPoint point) {
        SparseVector sparse = point.getVectors()
                .getVectors()
                .getVectorsOrDefault(WORDS, VectorOutput.getDefaultInstance())
                .getSparse();
        Map<Integer, Integer> words = new HashMap<>();
        for (int i = 0; i < sparse.getIndicesCount(); i++) {
            words.put(sparse.getIndices(i), (int) sparse.getValues(i));
        }
        Map<String, Value> payload = point.getPayloadMap();
        return new IndexEntry(
                text(payload, KEY),
                fields(payload),
                words,
                passagesOf(point),
                payload.containsKey(TEXT)
                        ? new IndexEntry.TextToEmbed(
                                text(payload, CONTENT_KEY),
                                text(payload, TEXT),
                                at(payload, BY_SENTENCE).getBoolValue())
                        : null);
    }

    static List<float[]> passagesOf(RetrievedPoint point) {
        return point
                .getVectors()
                .getVectors()
                .getVectorsOrDefault(PASSAGES, VectorOutput.getDefaultInstance())
                .getMultiDense()
                .getVectorsList()
                .stream()
                .map(passage -> Floats.toArray(passage.getDataList()))
                .toList();
    }

    static String text(Map<String, Value> payload, String field) {
        return at(payload, field).getStringValue();
    }

    static long number(Map<String, Value> payload, String field) {
        return at(payload, field).getIntegerValue();
    }

    private static List<Value> items(Map<String, Value> payload, String field) {
        return at(payload, field).getListValue().getValuesList();
    }

    private static Value at(Map<String, Value> payload, String field) {
        return payload.getOrDefault(field, Value.getDefaultInstance());
    }
}
