package dev.memoir.command.vectorstore;

import dev.memoir.api.sealing.Sealed;
import dev.memoir.api.vectorstore.StoreName;
import dev.memoir.api.vectorstore.StoreRules;
import dev.memoir.command.runtime.eventstore.Aggregates;
import dev.memoir.command.runtime.vault.ContentKey;
import dev.memoir.command.runtime.vault.ContentKeyStore;
import dev.memoir.command.runtime.vault.IdKind;
import dev.memoir.command.runtime.vault.StreamLookup;
import java.util.List;
import java.util.Optional;
import org.axonframework.modelling.command.Aggregate;
import org.axonframework.modelling.command.Repository;
import org.springframework.stereotype.Component;

/** Finds stores and records by name. A name is in the lookup for exactly as long as its content key exists. */
@Component
public final class StoreDirectory {

    private final Repository<VectorStore> repository;
    private final StreamLookup lookup;
    private final ContentKeyStore keys;

    StoreDirectory(Repository<VectorStore> repository, StreamLookup lookup, ContentKeyStore keys) {
        this.repository = repository;
        this.lookup = lookup;
        this.keys = keys;
    }

    /** Makes stores' names or records unreadable for good, and frees their names. */
    public void erase(String tenant, List<String> streams) {
        streams.forEach(lookup::release);
        keys.erase(tenant, streams);
    }

    boolean exists(String tenant, StoreName name) {
        return lookup.find(tenant, IdKind.STORE, textOf(name)).isPresent();
    }

    void add(String tenant, StoreName name, RecordCount empty) {
        lookup.bind(tenant, IdKind.STORE, textOf(name), empty.store());
        Sealed<StoreName> sealed = keys.create(tenant, empty.store()).seal(name);
        Aggregates.create(repository, () -> new VectorStore(tenant, empty.store(), empty.at(), sealed));
    }

    String streamOf(String tenant, StoreName name) {
        return lookup.find(tenant, IdKind.STORE, textOf(name)).orElseThrow(StoreRules::noSuchStore);
    }

    Aggregate<VectorStore> load(String stream) {
        return repository.load(stream);
    }

    Optional<String> recordIn(String tenant, String store, String id) {
        return lookup.find(tenant, IdKind.RECORD, store + "/" + id);
    }

    ContentKey addRecord(String tenant, String store, String id, String stream) {
        lookup.bind(tenant, IdKind.RECORD, store + "/" + id, stream);
        return keys.create(tenant, stream);
    }

    ContentKey keyOf(String stream) {
        return keys.find(stream).orElseThrow();
    }

    /** The length keeps the two parts apart, whatever they hold. */
    private static String textOf(StoreName name) {
        return name.namespace().length() + "/" + name.namespace() + name.name();
    }
}
