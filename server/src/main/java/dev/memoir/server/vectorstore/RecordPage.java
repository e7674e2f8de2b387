package dev.memoir.server.vectorstore;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.vectorstore.ListRecords;
import dev.memoir.api.vectorstore.Matches;
import dev.memoir.api.vectorstore.RecordBody;
import dev.memoir.api.vectorstore.RecordView;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A page of records, or what a search found. */
@JsonInclude(JsonInclude.Include.NON_NULL)
@JsonTypeName("Rows")
record RecordPage(List<Preview> rows, long total, @Nullable String vectorSearchQuery) {

    @JsonInclude(JsonInclude.Include.NON_NULL)
    @JsonTypeName("RowsPreview")
    record Preview(
            String id,
            String content,
            JsonText metadata,
            JsonText embeddingPreview,
            @Nullable Double similarity) {

        static Preview of(RecordView record, @Nullable Double similarity) {
            RecordBody body = record.body();
            return new Preview(
                    body.id(), body.content(), body.metadata(), body.vector().preview(), similarity);
        }
    }

    static RecordPage listed(ListRecords.Page page) {
        return new RecordPage(
                page.items().stream().map(record -> Preview.of(record, null)).toList(), page.total(), null);
    }

    static RecordPage found(Matches matches, @Nullable String text) {
        List<Preview> rows = matches.items().stream()
                .map(match -> Preview.of(match.record(), match.similarity()))
                .toList();
        return new RecordPage(rows, rows.size(), text);
    }
}
