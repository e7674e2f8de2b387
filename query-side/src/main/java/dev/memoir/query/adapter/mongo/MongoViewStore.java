package dev.memoir.query.adapter.mongo;

import dev.memoir.query.adapter.BulkWriteBuffer;
import dev.memoir.query.adapter.Prefetched;
import dev.memoir.query.port.store.Checkpoint;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Order;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.port.store.ViewStore;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A view store in MongoDB, in the collections and the documents that a {@link DocumentLayout} describes. */
final class MongoViewStore implements ViewStore {

    private final RowReader reader;
    private final RowWriter writer;
    private final MongoCheckpoints checkpoints;
    private final BulkWriteBuffer<RowWriter.Put> buffer;
    private final Prefetched<Row> prefetched;

    @SuppressWarnings("ThreadLocalUsage") // A projection's threads each write to one store, and end with it.
    private final ThreadLocal<@Nullable SegmentClaim> claim;

    MongoViewStore(MongoConnection server, DocumentLayout layout) {
        this.reader = new RowReader(server, layout, layout.collections());
        this.writer = new RowWriter(server, layout);
        this.checkpoints = new MongoCheckpoints(server, layout);
        this.buffer = new BulkWriteBuffer<>(writer::write, put -> put.row().bytes());
        this.claim = new ThreadLocal<>();
        this.prefetched = new Prefetched<>();
    }

    private MongoViewStore(MongoViewStore whole, RowReader reader) {
        this.reader = reader;
        this.writer = whole.writer;
        this.checkpoints = whole.checkpoints;
        this.buffer = whole.buffer;
        this.claim = whole.claim;
        this.prefetched = whole.prefetched;
    }

    @Override
    public ViewStore of(RowKind kind) {
        DocumentLayout layout = reader.layout();
        return new MongoViewStore(this, new RowReader(reader.server(), layout, List.of(layout.collectionOf(kind))));
    }

    @Override
    public void put(Row row) {
        prefetched.forget(row.key());
        buffer.add(row.key(), new RowWriter.Put(row, claim.get()));
    }

    @Override
    public Map<String, Row> get(Collection<String> keys) {
        Map<String, Row> rows = new HashMap<>();
        List<String> unknown = new ArrayList<>();
        for (String key : keys) {
            Optional<Row> row = buffer.peek(key).map(RowWriter.Put::row);
            if (row.isPresent() || prefetched.knows(key)) {
                row.or(() -> prefetched.get(key)).ifPresent(found -> rows.put(key, found));
            } else {
                unknown.add(key);
            }
        }
        reader.get(unknown, row -> rows.put(row.key(), row));
        return rows;
    }

    @Override
    public void prefetch(Supplier<Set<String>> keys) {
        prefetched.fetch(
                keys.get(), Row::bytes, (wanted, found) -> reader.get(wanted, row -> found.accept(row.key(), row)));
    }

    @Override
    public void visit(Clause clause, Order order, int offset, int limit, Consumer<Row> visitor) {
        reader.visit(clause, order, offset, limit, visitor);
    }

    @Override
    public void visit(Collection<String> keys, Consumer<Row> visitor) {
        reader.visit(keys, visitor);
    }

    @Override
    public void scan(Consumer<Map<String, Row>> pages) {
        reader.scan(pages);
    }

    @Override
    public long count(Clause clause) {
        return reader.count(clause);
    }

    @Override
    public long sum(Clause clause, Measure measure) {
        return reader.sum(clause, measure);
    }

    @Override
    public void updateFields(String key, UnaryOperator<IndexedFields> change) {
        get(key).ifPresent(row -> put(new Row(key, change.apply(row.fields()), row.body())));
    }

    @Override
    public void delete(Clause clause) {
        prefetched.clear();
        publish();
        writer.delete(reader.collections(), clause, claim.get());
    }

    @Override
    public void publish() {
        buffer.send();
    }

    @Override
    public List<Checkpoint> checkpoints() {
        return checkpoints.all();
    }

    @Override
    public void saveCheckpoint(Checkpoint checkpoint) {
        publish();
        // The collections may have been dropped since the last write.
        writer.createIndexes();
        checkpoints.save(checkpoint);
    }

    @Override
    public void deleteCheckpoint(int segment) {
        checkpoints.delete(segment);
    }

    /** One round trip and one sync: the bulk is ordered, and the checkpoint is its last write. */
    @Override
    public boolean advance(Checkpoint from, long position) {
        prefetched.clear();
        return buffer.commit(rows -> writer.write(rows, checkpoints.replacing(from, from.at(position))) == 1);
    }

    @Override
    public void claim(int segment) {
        abandon();
        claim.set(checkpoints.claim(segment));
    }

    @Override
    public void recover() {
        prefetched.clear();
        buffer.recover();
    }

    @Override
    public void abandon() {
        prefetched.clear();
        buffer.abandon();
    }

    @Override
    public void clear() {
        buffer.clear();
        writer.dropCollections();
    }

    /** No checkpoint covers the unpublished writes, so they can be dropped. */
    @Override
    public void close() {
        buffer.clear();
    }
}
