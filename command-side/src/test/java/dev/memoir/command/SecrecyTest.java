package dev.memoir.command;

import static dev.memoir.command.Requests.RULES;
import static dev.memoir.command.Requests.WRITER;
import static dev.memoir.command.Requests.createAgent;
import static dev.memoir.command.Requests.draft;
import static dev.memoir.command.Requests.renameCollection;
import static dev.memoir.command.Requests.rewrite;
import static dev.memoir.command.Requests.store;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.memoir.api.access.CreateTenant;
import dev.memoir.api.access.IssueKey;
import dev.memoir.api.access.Secret;
import dev.memoir.api.agent.AgentProfile;
import dev.memoir.api.agent.CreateAgent;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.collection.CollectionProfile;
import dev.memoir.api.collection.CreateCollection;
import dev.memoir.api.memory.MemoryDraft;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.memory.StoreMemory;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Expected;
import dev.memoir.api.value.Ids;
import dev.memoir.api.value.JsonText;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.axonframework.commandhandling.CommandBus;
import org.axonframework.commandhandling.GenericCommandMessage;
import org.axonframework.commandhandling.gateway.CommandGateway;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Everything that a user writes here starts with "plain". */
@Tag("slow")
class SecrecyTest {

    private static final JsonText METADATA = new JsonText("{\"plain-field\":\"plain-value\"}");

    @AutoClose
    private final TestStorage storage = TestStorage.sqlite();

    private final TestNode node = storage.start();

    @Test
    void theDatabasesFilesHoldNoTextNameIdOrSecret() throws IOException {
        Secret secret = Secret.generate();
        node.send(new CreateTenant(
                Caller.ROOT,
                Ids.tenant(),
                "plain-tenant",
                Ids.key(),
                Secret.generate().hash()));
        node.send(new CreateAgent(
                WRITER,
                Ids.agent(),
                new AgentProfile("plain-agent", "plain-name", "plain-about", "plain-rules", METADATA)));
        node.send(new IssueKey(Caller.ROOT, Ids.key(), secret.hash(), Scope.READ, "plain-agent", "plain-key"));
        node.send(new CreateCollection(
                WRITER,
                Ids.collection(),
                new CollectionProfile("plain-notes", "plain-name", "plain-about", METADATA),
                RULES));
        MemoryDraft draft = new MemoryDraft(
                Ids.memory(),
                "plain-content",
                "plain-agent",
                "plain-notes",
                MemoryType.EPISODIC,
                1,
                false,
                List.of("plain-tag"),
                METADATA,
                "plain-user",
                "plain-chat",
                "plain-speaker",
                null,
                null,
                null);
        node.sendOnce("plain-retry", new StoreMemory(WRITER, draft));
        node.send(rewrite(WRITER, draft.stream(), "plain-rewritten"));

        assertThat(files()).contains(draft.stream(), "memory.updated").doesNotContain("plain-", secret.text());
        node.close();
        assertThat(files()).contains(draft.stream(), "memory.updated").doesNotContain("plain-", secret.text());
    }

    @Test
    void theDatabasesFilesAreTheOwnersAlone() throws IOException {
        node.send(store("plain-content"));

        assertThat(paths())
                .hasSize(3)
                .allSatisfy(file -> assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                        .isEqualTo("rw-------"));
    }

    @Test
    void refusalsAreNotLogged() {
        var root = (ch.qos.logback.classic.Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
        ListAppender<ILoggingEvent> log = new ListAppender<>();
        node.send(createAgent(WRITER, "plain-agent"));
        log.start();
        root.addAppender(log);
        storage.closeLater(() -> root.detachAppender(log));

        for (Command<?> command : List.of(
                createAgent(WRITER, "plain-agent"),
                new StoreMemory(WRITER, draft("plain-content", "plain-nobody", null)),
                rewrite(WRITER, "mem_plain", "plain-content"),
                renameCollection(WRITER, "col_plain", Expected.ANY, "plain-name"))) {
            assertThat(node.bean(CommandGateway.class).send(command)).isCompletedExceptionally();
            node.bean(CommandBus.class).dispatch(GenericCommandMessage.asCommandMessage(command));
        }

        assertThat(log.list).isEmpty();
    }

    private List<Path> paths() throws IOException {
        try (Stream<Path> files = Files.list(storage.file().getParent())) {
            return files.toList();
        }
    }

    /** Closing any handle on a file drops the process's locks on it, which matters only to other processes. */
    private String files() throws IOException {
        StringBuilder bytes = new StringBuilder();
        for (Path file : paths()) {
            bytes.append(Files.readString(file, StandardCharsets.ISO_8859_1));
        }
        return bytes.toString();
    }
}
