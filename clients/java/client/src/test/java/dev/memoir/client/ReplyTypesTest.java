package dev.memoir.client;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.memoir.client.admin.Key;
import dev.memoir.client.admin.Status;
import dev.memoir.client.admin.Tenant;
import dev.memoir.client.admin.Verification;
import dev.memoir.client.agent.Agent;
import dev.memoir.client.audit.Event;
import dev.memoir.client.collection.Compaction;
import dev.memoir.client.collection.MemoryCollection;
import dev.memoir.client.conversation.Context;
import dev.memoir.client.conversation.Conversations;
import dev.memoir.client.conversation.Extraction;
import dev.memoir.client.conversation.Extractions;
import dev.memoir.client.conversation.Messages;
import dev.memoir.client.conversation.Users;
import dev.memoir.client.erasure.Erasure;
import dev.memoir.client.http.Json;
import dev.memoir.client.job.JobStatus;
import dev.memoir.client.memory.Memory;
import dev.memoir.client.memory.Recalled;
import dev.memoir.client.transfer.ImportReport;
import dev.memoir.client.vectorstore.VectorStores;
import dev.memoir.client.webhook.Webhook;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Holds the records to the released OpenAPI document. */
class ReplyTypesTest {

    private static final Map<String, Class<?>> RECORDS = Map.ofEntries(
            Map.entry("Memory", Memory.class),
            Map.entry("Recalled", Recalled.class),
            Map.entry("AddedMessages", Messages.Added.class),
            Map.entry("BuildContextPromptContext", Context.class),
            Map.entry("Conversation", Conversations.Conversation.class),
            Map.entry("User", Users.User.class),
            Map.entry("Extraction", Extraction.class),
            Map.entry("Agent", Agent.class),
            Map.entry("Collection", MemoryCollection.class),
            Map.entry("CollectionStats", MemoryCollection.Stats.class),
            Map.entry("Job", Compaction.class),
            Map.entry("PreviewCompactionPreview", Compaction.Preview.class),
            Map.entry("AuditItem", Event.class),
            Map.entry("Erasure", Erasure.class),
            Map.entry("LedgerReport", ImportReport.class),
            Map.entry("StoreListed", VectorStores.Store.class),
            Map.entry("WholeStoreItem", VectorStores.WholeRecord.class),
            Map.entry("RowsPreview", VectorStores.Row.class),
            Map.entry("CreatedWebhook", Webhook.Created.class),
            Map.entry("Key", Key.class),
            Map.entry("AccessCreatedTenant", Tenant.class),
            Map.entry("Status", Status.class),
            Map.entry("Verification", Verification.class));

    private JsonNode document;

    @Test
    void eachComponentIsAFieldOfTheApiAndIsNullableIfThatFieldIs() throws IOException {
        document = Json.parseOrMissing(Files.readString(Path.of("../../../compatibility/openapi.json")));

        RECORDS.forEach((name, type) -> assertMatches(document.at("/components/schemas/" + name), type));
    }

    @Test
    void fieldsAndValuesOfANewerServerAreTolerated() {
        JsonNode ticket = Json.parseOrMissing("{\"id\":\"j\",\"status\":\"paused\",\"priority\":1}");

        assertThat(Json.read(ticket, Extractions.Ticket.class))
                .isEqualTo(new Extractions.Ticket("j", JobStatus.UNKNOWN));
    }

    private void assertMatches(JsonNode schema, Class<?> type) {
        for (RecordComponent component : type.getRecordComponents()) {
            if (component.getAccessor().isAnnotationPresent(JsonUnwrapped.class)) {
                assertMatches(schema, component.getType());
                continue;
            }
            JsonProperty renamed = component.getAccessor().getAnnotation(JsonProperty.class);
            String name = renamed == null ? component.getName() : renamed.value();
            JsonNode field = schema.path("properties").path(name);
            boolean mayBeNull = !schema.path("required").toString().contains('"' + name + '"')
                    || (field.path("type") + " " + field.path("anyOf")).contains("\"null\"");

            assertThat(field.isObject()).as("%s has %s", type, name).isTrue();
            assertThat(component.getAnnotatedType().isAnnotationPresent(Nullable.class))
                    .as("%s.%s is nullable", type, name)
                    .isEqualTo(mayBeNull);
            Object inner = component.getType() == List.class
                    ? ((ParameterizedType) component.getGenericType()).getActualTypeArguments()[0]
                    : component.getType();
            if (inner instanceof Class<?> nested && nested.isRecord()) {
                assertMatches(document.at(field.findValue("$ref").asString().substring(1)), nested);
            }
        }
    }
}
