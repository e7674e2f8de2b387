package dev.memoir.command.runtime.saga;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.api.caller.Caller;
import dev.memoir.command.TestNode;
import dev.memoir.command.TestStorage;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class PostgresSagasTest extends SagasContract {
    PostgresSagasTest() {
        super(TestStorage.postgres());
    }

    @Test
    void twoNodesRunEachStepOnce() {
        CountdownSaga.Witness witness = (left, renames, gateway) -> steps.add(left);
        List<TestNode> nodes = List.of(start(witness), start(witness));
        IntStream.range(0, 20).forEach(n -> nodes.get(n % 2).newCollection(Caller.ROOT));
        awaitDeadlines(nodes.get(0), 20);
        storage.moveClock(Duration.ofHours(1));
        awaitDeadlines(nodes.get(0), 0);
        assertThat(steps).hasSize(60).filteredOn(left -> left == 1).hasSize(20);
    }
}
