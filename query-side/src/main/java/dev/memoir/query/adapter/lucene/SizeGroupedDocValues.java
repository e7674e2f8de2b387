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
 * Binary doc values, in a field for each grade of size. To open a field, Lucene allocates room for the segment's largest
 * value in it, so in a single field one large value would make every read beside it cost as much as its own.
 *
 * <p>No value is empty. An empty one in the first field says that a later field has the real one.
 *
 * <p>An instance reads one segment, by rising document.
 */
final class SizeGroupedDocValues {

    private static final long FIRST_GRADE_BYTES = 4096;
    private static final int GROWTH = 4;
    private static final int LAST_GRADE = gradeOf(Integer.MAX_VALUE);

    private final LeafReader segment;
    private final String name;
    private final List<BinaryDocValues> opened = new ArrayList<>();

    SizeGroupedDocValues(LeafReader segment, String name) {
        this.segment = segment;
        this.name = name;
    }

    static void add(String name, byte[] value, Document document) {
        int grade = gradeOf(value.length);
        document.add(new BinaryDocValuesField(field(name, grade), new BytesRef(value)));
        if (grade > 0) {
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
        for (int grade = 1; grade <= LAST_GRADE; grade++) {
            value = in(grade, doc);
            if (value != null) {
                return value;
            }
        }
        throw new CorruptIndexException("A document lacks its large value", name);
    }

    private @Nullable BytesRef in(int grade, int doc) throws IOException {
        if (opened.size() == grade) {
            opened.add(DocValues.getBinary(segment, field(name, grade)));
        }
        BinaryDocValues values = opened.get(grade);
        return values.advanceExact(doc) ? values.binaryValue() : null;
    }

    private static int gradeOf(int bytes) {
        int grade = 0;
        for (long most = FIRST_GRADE_BYTES; most < bytes; most *= GROWTH) {
            grade++;
        }
        return grade;
    }

    private static String field(String name, int grade) {
        return grade == 0 ? name : name + "." + grade;
    }
}
