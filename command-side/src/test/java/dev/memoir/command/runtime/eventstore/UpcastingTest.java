package dev.memoir.command.runtime.eventstore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.command.Requests;
import dev.memoir.command.TestNode;
import dev.memoir.command.TestStorage;
import dev.memoir.command.runtime.database.Database;
import org.axonframework.serialization.SerializationException;
import org.axonframework.serialization.SimpleSerializedType;
import org.axonframework.serialization.upcasting.event.IntermediateEventRepresentation;
import org.axonframework.serialization.upcasting.event.SingleEventUpcaster;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

/** Pretends that {@code memory.stored} once had a revision 0, in which {@code traits} was called {@code attributes}. */
class UpcastingTest {

    static final class RenameAttributes extends SingleEventUpcaster {
        @Override
        protected boolean canUpcast(IntermediateEventRepresentation event) {
            return event.getType().equals(new SimpleSerializedType("memory.stored", "0"));
        }

        @Override
        protected IntermediateEventRepresentation doUpcast(IntermediateEventRepresentation event) {
            return event.upcastPayload(
                    new SimpleSerializedType("memory.stored", "1"),
                    ObjectNode.class,
                    json -> json.set("traits", json.remove("attributes")));
        }
    }

    @AutoClose
    private final TestStorage storage = TestStorage.sqlite();

    @Test
    void anUpcasterBeanServesStreamsAndAggregates() {
        TestNode node = storage.startWith(new RenameAttributes());
        String id = node.send(Requests.store("Likes tea")).id();
        Object written = node.events().get(0).getPayload();
        rewriteAsRevisionZero(node);

        assertThat(node.events().get(0).getPayload()).isEqualTo(written);
        assertThat(node.send(Requests.rewrite(Requests.WRITER, id, "Likes figs"))
                        .version())
                .isEqualTo(2);
    }

    @Test
    void anOldRevisionWithoutAnUpcasterIsNeverSkipped() {
        TestNode node = storage.start();
        node.send(Requests.store("Likes tea"));
        rewriteAsRevisionZero(node);
        // A running node may still hold the event as it read it before.
        node.close();
        TestNode restarted = storage.start();

        assertThatThrownBy(() -> restarted.events().get(0).getPayload()).isInstanceOf(SerializationException.class);
    }

    private static void rewriteAsRevisionZero(TestNode node) {
        node.bean(Database.class)
                .update(
                        "UPDATE event SET revision = '0', payload = CAST(replace(payload, 'traits', 'attributes') AS BLOB)");
    }
}
