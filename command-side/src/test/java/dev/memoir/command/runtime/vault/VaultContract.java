package dev.memoir.command.runtime.vault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.api.access.Label;
import dev.memoir.api.sealing.Sealed;
import dev.memoir.command.Race;
import dev.memoir.command.TestStorage;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.common.port.DamagedVaultException;
import java.util.List;
import org.axonframework.common.transaction.Transaction;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

abstract class VaultContract {

    private static final Label TEA = new Label("Tea");

    @AutoClose
    private final TestStorage storage;

    private final Database database;
    private final ContentKeyStore keys;

    VaultContract(TestStorage storage) {
        this.storage = storage;
        this.database = storage.open();
        this.keys = new ContentKeyStore(database);
    }

    @Test
    void anEnvelopeOpensAfterARestartAndNeverLooksTheSameTwice() {
        ContentKey key = keys.create("tenant_a", "mem_1.revision-2");
        Sealed<Label> sealed = key.seal(TEA);

        assertThat(key.seal(TEA)).isNotEqualTo(sealed);
        assertThat(new ContentKeyStore(storage.open()).open(sealed, Label.class))
                .contains(TEA);
    }

    @Test
    void erasingEndsAKeyThatWasCachedAndKeepsItsIdTaken() {
        Sealed<Label> sealed = keys.create("tenant_a", "mem_1").seal(TEA);
        keys.erase("tenant_b", List.of("mem_1"));
        assertThat(keys.open(sealed, Label.class)).contains(TEA);

        keys.erase("tenant_a", List.of("mem_1"));

        assertThat(keys.open(sealed, Label.class)).isEmpty();
        assertThatThrownBy(() -> keys.create("tenant_a", "mem_1")).matches(database.failures()::isDuplicateKey);
    }

    @Test
    void aKeyThatWasRolledBackIsMissingAlthoughItWasUsed() {
        Transaction transaction = database.transactions().startTransaction();
        Sealed<Label> sealed = keys.create("tenant_a", "mem_1").seal(TEA);
        assertThat(keys.open(sealed, Label.class)).contains(TEA);
        transaction.rollback();

        assertThatThrownBy(() -> keys.open(sealed, Label.class)).isInstanceOf(DamagedVaultException.class);
    }

    @Test
    void anErasureThatWasRolledBackErasedNothing() {
        Sealed<Label> sealed = keys.create("tenant_a", "mem_1").seal(TEA);
        Transaction transaction = database.transactions().startTransaction();
        keys.erase("tenant_a", List.of("mem_1"));
        assertThat(keys.open(sealed, Label.class)).isEmpty();
        assertThat(Race.elsewhere(() -> keys.open(sealed, Label.class))).contains(TEA);
        transaction.rollback();

        assertThat(keys.open(sealed, Label.class)).contains(TEA);
    }

    @Test
    void anEnvelopeThatDoesNotFitItsKeyIsDamage() {
        keys.create("tenant_a", "mem_1");
        String anothers = keys.create("tenant_a", "mem_2").seal(TEA).data();

        assertThat(List.of(anothers, anothers.substring(0, 20), "", "not Base64!"))
                .allSatisfy(data -> assertThatThrownBy(() -> keys.open(new Sealed<>("mem_1", data), Label.class))
                        .isInstanceOf(DamagedVaultException.class));
    }

    @Test
    void anIdLeadsToItsStreamWithinItsTenantAndKindUntilItIsReleased() {
        new StreamLookup(database, new KeyedHash(database)).bind("tenant_a", IdKind.AGENT, "scout\0?", "agent_1");
        StreamLookup lookup = new StreamLookup(database, new KeyedHash(storage.open()));

        assertThat(lookup.find("tenant_a", IdKind.AGENT, "scout\0?")).contains("agent_1");
        assertThat(lookup.find("tenant_a", IdKind.AGENT, "scout\0\uD800")).isEmpty();
        assertThat(lookup.find("tenant_b", IdKind.AGENT, "scout\0?")).isEmpty();
        assertThat(lookup.find("tenant_a", IdKind.MEMORY, "scout\0?")).isEmpty();

        lookup.release("agent_1");
        assertThat(lookup.find("tenant_a", IdKind.AGENT, "scout\0?")).isEmpty();
    }

    /** The expected values come from other implementations of AES-GCM and HMAC. */
    @Test
    void theFormatsOfEnvelopesAndHashesStand() {
        database.update("INSERT INTO content_key VALUES ('key_1', 'tenant_a', ?)", (Object) new byte[32]);
        database.update("INSERT INTO birthmark VALUES ('hash-key', 'fixed')");

        assertThat(keys.open(
                        new Sealed<>("key_1", "AQEBAQEBAQEBAQEBDmKtCxfsWsdA4oHnmVJSZemsMQcok4NXBNDg7SDN"), Label.class))
                .contains(TEA);
        assertThat(new KeyedHash(database).of("tenant_a", "AGENT", "scout"))
                .isEqualTo("cebc1de2f9c9b6db68e2b626c7977d8055fa35df9960bcc4018fabb2d27e622a");
    }
}
