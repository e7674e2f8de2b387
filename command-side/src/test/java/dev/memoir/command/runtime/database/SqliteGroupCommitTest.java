package dev.memoir.command.runtime.database;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.command.TestStorage;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SqliteGroupCommitTest extends GroupCommitContract {
    SqliteGroupCommitTest() {
        super(TestStorage.sqlite());
    }

    @Test
    void tenantsTakeTurnsAtTheOneConnection() {
        List<CompletableFuture<?>> writes = new ArrayList<>();
        database.writeFor(
                "first",
                () -> Stream.of("a1", "a2", "a3", "b1")
                        .forEach(stream ->
                                writes.add(startWaiting(stream.substring(0, 1), () -> log.publish(event(stream, 0))))));
        writes.forEach(CompletableFuture::join);

        assertThat(streamsInLog()).containsExactly("a1", "b1", "a2", "a3");
    }
}
