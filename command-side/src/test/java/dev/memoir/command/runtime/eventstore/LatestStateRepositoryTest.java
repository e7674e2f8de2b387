package dev.memoir.command.runtime.eventstore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.command.Requests;
import dev.memoir.command.TestNode;
import dev.memoir.command.TestStorage;
import dev.memoir.command.runtime.database.Database;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class LatestStateRepositoryTest {
    @AutoClose
    private final TestStorage storage = TestStorage.sqlite();

    @Test
    void loadingAMemoryReadsNoVersionBeforeItsNewest() {
        TestNode node = storage.start();
        String id = node.send(Requests.store("Likes tea")).id();
        node.send(Requests.rewrite(Requests.WRITER, id, "Likes figs"));
        node.bean(Database.class).update("UPDATE event SET payload = ? WHERE sequence_number = 0", new byte[] {'?'});

        assertThat(node.send(Requests.rewrite(Requests.WRITER, id, "Likes dates"))
                        .version())
                .isEqualTo(3);
    }
}
