package dev.memoir.common.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RoundRobinQueueTest {
    private final RoundRobinQueue<Character, String> queue = new RoundRobinQueue<>();

    private void add(String... items) {
        Stream.of(items).forEach(item -> queue.add(item.charAt(0), item));
    }

    private List<String> drain() {
        return Stream.generate(queue::poll).takeWhile(Objects::nonNull).toList();
    }

    @Test
    void keysTakeTurnsAndEachKeepsItsOrder() {
        add("a1", "a2", "a3", "b1", "c1", "b2");

        assertThat(drain()).containsExactly("a1", "b1", "c1", "a2", "b2", "a3");
    }

    @Test
    void anItemThatIsPutBackWaitsForItsKeysTurnAndOneThatIsPutFirstDoesNot() {
        add("a1", "a2", "b1", "c1");
        queue.putBack('a', queue.poll());
        queue.putFirst('b', queue.poll());

        assertThat(drain()).containsExactly("b1", "c1", "a1", "a2");
    }

    @Test
    void aKeyLosesItsPlaceWithItsLastItem() {
        add("a1", "b1");

        assertThat(queue.remove('a', "a1")).isTrue();
        assertThat(queue.remove('a', "a1")).isFalse();
        assertThat(queue.keys()).containsExactly('b');
    }
}
