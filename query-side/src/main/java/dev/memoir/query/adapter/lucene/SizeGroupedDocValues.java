package dev.memoir.query.adapter.lucene;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Binary doc values, split over several fields by size. Opening a field makes Lucene allocate room for its largest
 * value in the segment, so with a single field one large value would slow down every read. No real value is empty: an
 * empty one in the first field means that a later field has it. An instance reads one segment, in document order.
 */
final class SizeGroupedDocValues {

    private static final long FIRST_GROUP_BYTES = 4096;
    private static final int GROWTH = 4;
    private static final int LAST_GROUP = groupOf(Integer.MAX_VALUE);

    private final LeafReader segment;
    private final String name;
    private final List<BinaryDocValues> opened = new ArrayList<>();

    SizeGroupedDocValues(LeafReader segment, String name) {
        this.segment = segment;
        this.name = name;
    }

    static void add(String name, byte[] value, Document document) {
        int group = groupOf(value.length);
        document.add(new BinaryDocValuesField(field(name, group), new BytesRef(value)));
        if (group > 0) {
            document.add(new BinaryDocValuesField(name, new BytesRef()));
        }
    }

    /** The document's value, if it has one. The next call may overwrite it. */
    @Nullable
    BytesRef of(int doc) throws IOException {
        BytesRef value = in(0, doc);
        if (value == null || value.length > 0) {
            return value;
        }
        for (int group = 1; group <= LAST_GROUP; group++) {
            value = in(group, doc);
            if (value != null) {
                return value;
            }
        }
        throw new CorruptIndexException("A document lacks its large value", name);
    }

    private @Nullable BytesRef in(int group, int doc) throws IOException {
        if (opened.size() == group) {
            opened.add(DocValues.getBinary(segment, field(name, group)));
        }
        BinaryDocValues values = opened.get(group);
        return values.advanceExact(doc) ? values.binaryValue() : null;
    }

    private static int groupOf(int bytes) {
        int group = 0;
        for (long most = FIRST_GROUP_BYTES; most < bytes; most *= GROWTH) {
            group++;
        }
        return group;
    }

    private static String field(String name, int group) {
        return group == 0 ? name : name + "." + group;
    }
}
