package dev.memoir.query.adapter.lucene;

import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Quantity;
import dev.memoir.query.port.store.Term;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.BytesRef;

/** Encodes records as binary doc values. Unlike stored fields, these are read without decompressing a block. */
final class DocValuesCodec {

    private static final List<Measure> MEASURES = List.of(Measure.values());

    private DocValuesCodec() {}

    interface Writer {
        void write(DataOutput out) throws IOException;
    }

    static void add(String name, Document document, Writer writer) throws IOException {
        ByteBuffersDataOutput out = new ByteBuffersDataOutput();
        writer.write(out);
        SizeGroupedDocValues.add(name, out.toArrayCopy(), document);
    }

    static DataInput read(LeafReader segment, String name, int doc) throws IOException {
        return read(new SizeGroupedDocValues(segment, name), doc);
    }

    static DataInput read(SizeGroupedDocValues values, int doc) throws IOException {
        BytesRef bytes = values.of(doc);
        if (bytes == null) {
            throw new CorruptIndexException("A document lacks one of its fields", "document " + doc);
        }
        return new ByteArrayDataInput(bytes.bytes, bytes.offset, bytes.length);
    }

    static void writeFields(IndexedFields fields, DataOutput out) throws IOException {
        out.writeString(fields.tenant());
        out.writeVInt(fields.terms().size());
        for (Term term : fields.terms()) {
            out.writeString(term.hash());
        }
        writeMeasures(fields.measures(), out);
        out.writeVInt(fields.quantities().size());
        for (Quantity quantity : fields.quantities()) {
            out.writeString(quantity.name().hash());
            out.writeLong(Double.doubleToLongBits(quantity.value()));
        }
    }

    static IndexedFields readFields(DataInput in) throws IOException {
        IndexedFields.Builder fields = IndexedFields.of(in.readString());
        for (int left = in.readVInt(); left > 0; left--) {
            fields.with(new Term(in.readString()));
        }
        readMeasures(in).forEach(fields::with);
        for (int left = in.readVInt(); left > 0; left--) {
            fields.with(new Quantity(new Term(in.readString()), Double.longBitsToDouble(in.readLong())));
        }
        return fields.build();
    }

    static void writeMeasures(Map<Measure, Long> measures, DataOutput out) throws IOException {
        out.writeVInt(measures.size());
        for (Map.Entry<Measure, Long> measure : measures.entrySet()) {
            out.writeVInt(MEASURES.indexOf(measure.getKey()));
            out.writeZLong(measure.getValue());
        }
    }

    static Map<Measure, Long> readMeasures(DataInput in) throws IOException {
        Map<Measure, Long> measures = new EnumMap<>(Measure.class);
        for (int left = in.readVInt(); left > 0; left--) {
            measures.put(MEASURES.get(in.readVInt()), in.readZLong());
        }
        return measures;
    }
}
