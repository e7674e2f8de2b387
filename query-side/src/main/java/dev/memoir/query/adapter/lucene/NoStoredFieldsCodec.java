package dev.memoir.query.adapter.lucene;

import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.StoredFieldsFormat;
import org.apache.lucene.codecs.StoredFieldsReader;
import org.apache.lucene.codecs.StoredFieldsWriter;
import org.apache.lucene.codecs.lucene912.Lucene912Codec;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.StoredFieldVisitor;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.util.BytesRef;

/**
 * Lucene's codec without stored fields, which the read stores do not use. Lucene would still create five files for
 * them on disk at every refresh. Each segment names its codec, so this one's name must stay in {@code
 * META-INF/services}.
 */
public final class NoStoredFieldsCodec extends FilterCodec {

    public NoStoredFieldsCodec() {
        super("Memoir912", new Lucene912Codec());
    }

    @Override
    public StoredFieldsFormat storedFieldsFormat() {
        return new StoredFieldsFormat() {
            @Override
            public StoredFieldsReader fieldsReader(
                    Directory directory, SegmentInfo segment, FieldInfos fields, IOContext context) {
                return new EmptyReader();
            }

            @Override
            public StoredFieldsWriter fieldsWriter(Directory directory, SegmentInfo segment, IOContext context) {
                return new EmptyWriter();
            }
        };
    }

    private static final class EmptyReader extends StoredFieldsReader {
        @Override
        public void document(int doc, StoredFieldVisitor visitor) {}

        @Override
        public StoredFieldsReader clone() {
            return this;
        }

        @Override
        public void checkIntegrity() {}

        @Override
        public void close() {}
    }

    private static final class EmptyWriter extends StoredFieldsWriter {
        @Override
        public void startDocument() {}

        @Override
        public void writeField(FieldInfo field, int value) {
            throw refusal(field);
        }

        @Override
        public void writeField(FieldInfo field, long value) {
            throw refusal(field);
        }

        @Override
        public void writeField(FieldInfo field, float value) {
            throw refusal(field);
        }

        @Override
        public void writeField(FieldInfo field, double value) {
            throw refusal(field);
        }

        @Override
        public void writeField(FieldInfo field, BytesRef value) {
            throw refusal(field);
        }

        @Override
        public void writeField(FieldInfo field, String value) {
            throw refusal(field);
        }

        @Override
        public void finish(int documents) {}

        @Override
        public long ramBytesUsed() {
            return 0;
        }

        @Override
        public void close() {}

        private static RuntimeException refusal(FieldInfo field) {
            return new UnsupportedOperationException("The field " + field.name + " cannot be stored. Use doc values");
        }
    }
}
