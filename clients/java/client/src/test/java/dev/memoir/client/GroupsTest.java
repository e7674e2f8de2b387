package dev.memoir.client;

import static dev.memoir.client.TestServer.ODD;
import static dev.memoir.client.TestServer.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.client.admin.Admin;
import dev.memoir.client.admin.IssuedKey;
import dev.memoir.client.admin.Key;
import dev.memoir.client.admin.NewKey;
import dev.memoir.client.agent.AgentFields;
import dev.memoir.client.agent.Agents;
import dev.memoir.client.audit.EventQuery;
import dev.memoir.client.collection.CollectionFields;
import dev.memoir.client.collection.Compaction;
import dev.memoir.client.collection.Compactions;
import dev.memoir.client.collection.Contents;
import dev.memoir.client.collection.MemoryCollection;
import dev.memoir.client.collection.MemoryCollections;
import dev.memoir.client.conversation.ContextRequest;
import dev.memoir.client.conversation.Extraction;
import dev.memoir.client.conversation.ExtractionQuery;
import dev.memoir.client.conversation.Message;
import dev.memoir.client.conversation.Messages;
import dev.memoir.client.conversation.NewExtraction;
import dev.memoir.client.conversation.NewMessages;
import dev.memoir.client.conversation.Owner;
import dev.memoir.client.conversation.UserQuery;
import dev.memoir.client.erasure.NewErasure;
import dev.memoir.client.error.ForbiddenException;
import dev.memoir.client.error.NotFoundException;
import dev.memoir.client.error.PreconditionFailedException;
import dev.memoir.client.error.UnauthorizedException;
import dev.memoir.client.job.JobStatus;
import dev.memoir.client.keyvalue.Entries;
import dev.memoir.client.keyvalue.Entry;
import dev.memoir.client.keyvalue.EntryPage;
import dev.memoir.client.keyvalue.NewValue;
import dev.memoir.client.memory.Filter;
import dev.memoir.client.memory.Memory;
import dev.memoir.client.memory.NewMemory;
import dev.memoir.client.transfer.ImportOptions;
import dev.memoir.client.transfer.IncompleteImportException;
import dev.memoir.client.vectorstore.NewRecord;
import dev.memoir.client.vectorstore.VectorStores;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GroupsTest {

    private final Memoir memoir = TestServer.newTenant();

    @Test
    void messagesGiveFactsAContextAConversationAndAUser() {
        Messages.Added added = memoir.messages()
                .add(NewMessages.of(
                                Message.of("system", "Be kind"),
                                Message.user("I am allergic to peanuts."),
                                Message.assistant("Noted."))
                        .userId(ODD)
                        .conversationId(ODD));
        assertThat(added.skipped()).isEqualTo(1);
        Extraction job = memoir.extractions().await(added.extraction().id(), PATIENCE);
        assertThat(memoir.memories().get(job.created().get(0)).provenance().extractor())
                .isEqualTo("builtin");
        assertThat(memoir.context(ContextRequest.of().userId(ODD).query("What can I eat?"))
                        .context())
                .contains("peanuts");

        memoir.extractions()
                .await(
                        memoir.extractions()
                                .start(NewExtraction.of().userId(ODD))
                                .id(),
                        PATIENCE);
        assertThat(memoir.extractions()
                        .list(ExtractionQuery.all().status(JobStatus.COMPLETED))
                        .toList())
                .hasSize(2);

        memoir.messages().add(NewMessages.of(Message.user("Hi")).userId("omar").conversationId(ODD));
        assertThat(memoir.conversations().list(Owner.any()).toList()).hasSize(2);
        assertThat(memoir.users().get(ODD).conversationCount()).isEqualTo(1);
        assertThat(memoir.users().list(UserQuery.all().prefix("om")).toList())
                .containsExactly(memoir.users().get("omar"));
        assertThat(memoir.conversations().messages(ODD, Owner.user(ODD)).toList())
                .extracting(Memory::role)
                .containsExactly(Memory.Role.USER, Memory.Role.ASSISTANT);
        assertThat(memoir.conversations().delete(ODD, Owner.user(ODD))).isEqualTo(2);
    }

    @Test
    void anAgentsIdMayBeAnyText() {
        Agents agents = memoir.agents();
        for (String id : List.of(ODD, "..")) {
            agents.create(AgentFields.of().id(id).name("Helper").description("Helps"));

            assertThat(agents.update(id, AgentFields.of().clear("description")).description())
                    .isNull();
            assertThat(agents.list().toList()).containsExactly(agents.get(id));
            assertThat(agents.history(id, EventQuery.all()).toList()).hasSize(2);
            agents.delete(id);
        }
    }

    @Test
    void aCollectionIsCompactedTheCompactionUndoneAndTheCollectionDeleted() {
        MemoryCollections collections = memoir.collections();
        Compactions compactions = memoir.compactions();
        String id = collections
                .create(CollectionFields.of()
                        .name("Notes")
                        .tieringConfig(new MemoryCollection.TieringConfig("2d", null)))
                .id();
        collections.update(
                id,
                CollectionFields.of()
                        .compactionConfig(new MemoryCollection.CompactionConfig(Compaction.Strategy.DEDUPLICATE, 50)));
        memoir.memories()
                .createMany(Collections.nCopies(2, NewMemory.of("Likes tea").collectionId(id)));

        assertThat(compactions.preview(id).groups()).hasSize(1);
        String job = compactions.start(id, Compaction.Strategy.DEDUPLICATE).id();
        assertThat(compactions.await(job, PATIENCE).status()).isEqualTo(JobStatus.COMPLETED);
        assertThat(collections.get(id).memoryCount()).isEqualTo(1);
        compactions.undo(job);
        Compaction undone = compactions.await(job, PATIENCE);
        assertThat(compactions.list(id).toList()).containsExactly(undone);
        assertThat(collections.stats(id).byTier()).containsEntry("archived", 0L);
        assertThat(collections.history(id, EventQuery.all()).toList()).isNotEmpty();

        collections.delete(id, Contents.delete());
        assertThat(collections.list().toList()).isEmpty();
        assertThat(memoir.memories().count(Filter.all())).isZero();
    }

    @Test
    void entriesHaveVersionsAndConditions() {
        Entries entries = memoir.entries();
        Entry first = entries.putIfAbsent("claims", ODD, NewValue.of(1).userId("ada"));
        assertThatThrownBy(() -> entries.putIfAbsent("claims", ODD, NewValue.of(9)))
                .isInstanceOf(PreconditionFailedException.class);
        entries.put("claims", ODD, NewValue.of(null), first.version());

        assertThat(entries.get("claims", ODD).value().isNull()).isTrue();
        assertThat(entries.get("claims", ODD).userId()).isEqualTo("ada");
        assertThat(entries.history("claims", ODD, EventQuery.all()).toList()).hasSize(2);
        entries.putMany(Owner.agent("claims"), Map.of("step", 4));
        entries.delete("claims", ODD);
        assertThat(entries.getAll("claims")).isEqualTo(entries.getAll()).hasToString("{step=4}");
    }

    @Test
    void entriesComeInPages() {
        Entries entries = memoir.entries();
        entries.put("claims", "a", NewValue.of(1));
        entries.put("claims", "b", NewValue.of(2));

        EntryPage first = entries.getPage("claims", 1, null);
        EntryPage last = entries.getPage(null, 10, first.next());

        assertThat(first.values()).hasToString("{a=1}");
        assertThat(first.remaining()).isEqualTo(1);
        assertThat(last.values()).hasToString("{b=2}");
        assertThat(last.next()).isNull();
    }

    @Test
    void vectorStoresAreSearchedByVectorOrByText() {
        VectorStores stores = memoir.vectorStores("docs");
        stores.create("notes");
        stores.putRecord("notes", NewRecord.of(ODD, "Sea levels rise", new float[] {0.6f, 0.8f}));
        stores.putRecord("notes", NewRecord.of("pie", "Bake the pie", new float[] {1, 0}));

        assertThat(stores.search("notes", new float[] {2, 0}, 1).get(0).id()).isEqualTo("pie");
        assertThat(stores.search("notes", "climate change", 1).get(0).id()).isEqualTo(ODD);
        assertThat(stores.embed("sea")).hasSize(384);
        assertThat(stores.list().toList())
                .extracting(VectorStores.Store::name)
                .singleElement()
                .asString()
                .startsWith("notes");
        assertThat(memoir.vectorStores("other").list().toList()).isEmpty();

        stores.deleteRecord("notes", ODD);
        assertThat(stores.listRecords("notes").toList()).hasSize(1);
        assertThat(stores.getRecords("notes").get(0).embedding()).containsExactly(1.0, 0.0);
        stores.delete("notes");
        assertThatThrownBy(() -> stores.getRecords("notes")).isInstanceOf(NotFoundException.class);
    }

    @Test
    void aUsersExportMovesToAnotherTenantAndTheUserIsErased(@TempDir Path folder) {
        memoir.memories()
                .createMany(List.of(
                        NewMemory.of("Keeps bees").userId("ada"),
                        NewMemory.of("Keeps goats").userId("omar")));
        Path file = folder.resolve("ada.jsonl");

        memoir.transfer().exportTo(file, Owner.user("ada"));
        assertThat(TestServer.newTenant()
                        .transfer()
                        .importFrom(file, ImportOptions.of())
                        .stored())
                .containsEntry("memories", 1L);

        String erasure = memoir.erasures().start(NewErasure.ofUser("ada")).id();
        assertThat(memoir.erasures().await(erasure, PATIENCE).memoriesErased()).isEqualTo(1);
    }

    @Test
    void anImportReadsADeclaredCharsetAndReportsBadItems(@TempDir Path folder) throws IOException {
        Path table = Files.writeString(folder.resolve("a.csv"), "content\ncafé\n", StandardCharsets.ISO_8859_1);
        memoir.transfer().importFrom(table, ImportOptions.of().userId("ada").charset(StandardCharsets.ISO_8859_1));
        assertThat(memoir.memories().list(Filter.all().userId("ada")).toList())
                .extracting(Memory::content)
                .containsExactly("café");

        Path bad = Files.writeString(folder.resolve("b.jsonl"), "{\"content\":\"Bad\",\"confidence\":2}\n");
        assertThatThrownBy(() -> memoir.transfer().importFrom(bad, ImportOptions.of()))
                .isInstanceOfSatisfying(
                        IncompleteImportException.class,
                        failure -> assertThat(failure.report().toString()).contains("field=confidence"));
    }

    @Test
    void aKeyIsIssuedListedAndRevoked() {
        IssuedKey issued = memoir.admin().createKey(NewKey.of(Key.Scope.READ).userId("ada"));
        Memoir reader = memoir.toBuilder().apiKey(issued.apiKey()).build();

        assertThat(issued.toString()).doesNotContain(issued.apiKey());
        assertThatThrownBy(() -> reader.memories().create(NewMemory.of("x"))).isInstanceOf(ForbiddenException.class);
        assertThat(memoir.admin().listKeys().toList()).contains(issued.key());
        memoir.admin().revokeKey(issued.key().id());
        assertThatThrownBy(() -> reader.context(ContextRequest.of())).isInstanceOf(UnauthorizedException.class);
    }

    @Test
    void theRootKeyLooksAfterTheServer(@TempDir Path folder) {
        Admin admin = TestServer.ROOT.admin();

        assertThat(admin.healthy()).isTrue();
        assertThat(admin.status().projections()).isNotEmpty();
        assertThat(admin.verify().stores()).isNotEmpty();
        admin.backupTo(folder.resolve("backup"));
        assertThat(folder.resolve("backup")).isNotEmptyFile();
        assertThatThrownBy(memoir.admin()::rebuild).isInstanceOf(ForbiddenException.class);
    }
}
