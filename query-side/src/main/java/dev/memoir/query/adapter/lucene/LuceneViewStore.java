package dev.memoir.query.adapter.lucene;

import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Order;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.ViewStore;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.store.DataInput;

/** The view store in a Lucene index. */
final class LuceneViewStore extends AbstractLuceneStore<Row> implements ViewStore {

    private static final String ROW = "row";

    LuceneViewStore(Path path) {
        super(path, segment -> {});
    }

    @Override
    public void put(Row row) {
        write(row.key(), row);
    }

    @Override
    public void visit(Clause clause, Order order, int offset, int limit, Consumer<Row> visitor) {
        inOrder(clause, order, offset, limit, visitor);
    }

    @Override
    public long sum(Clause clause, Measure measure) {
        return read(clause, matches -> matches.sum(measure));
    }

    @Override
    String keyOf(Row row) {
        return row.key();
    }

    @Override
    IndexedFields fieldsOf(Row row) {
        return row.fields();
    }

    @Override
    long bytesOf(Row row) {
        return row.bytes();
    }

    @Override
    Row withFields(Row row, IndexedFields fields) {
        return new Row(row.key(), fields, row.body());
    }

    @Override
    void pack(Row row, Document document) throws IOException {
        DocValuesCodec.add(ROW, document, out -> {
            out.writeString(row.key());
            DocValuesCodec.writeFields(row.fields(), out);
            out.writeString(row.body());
        });
    }

    @Override
    String keyIn(LeafReader segment, int doc) throws IOException {
        return DocValuesCodec.read(segment, ROW, doc).readString();
    }

    @Override
    Row unpack(LeafReader segment, int doc) throws IOException {
        DataInput in = DocValuesCodec.read(segment, ROW, doc);
        return new Row(in.readString(), DocValuesCodec.readFields(in), in.readString());
    }
}
