package dev.memoir.command.runtime.saga;

import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.serialization.StorageJson;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.axonframework.messaging.unitofwork.CurrentUnitOfWork;
import org.axonframework.modelling.saga.AssociationValue;
import org.axonframework.modelling.saga.AssociationValues;
import org.axonframework.modelling.saga.repository.jdbc.JdbcSagaStore;
import org.axonframework.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * Axon's saga store, which reads without the write lock and takes it only to write. A saga that has not changed is not
 * written, and one that someone else has changed since it was loaded is not overwritten.
 */
public final class VaultSagaStore extends JdbcSagaStore {
    private final Database database;

    public VaultSagaStore(Database database, Serializer serializer) {
        super(builder().connectionProvider(database::reader).serializer(serializer));
        this.database = database;
    }

    @Override
    public <S> @Nullable Entry<S> loadSaga(Class<S> type, String id) {
        Entry<S> entry = super.loadSaga(type, id);
        if (entry != null) {
            loaded().put(id, StorageJson.write(entry.saga()));
        }
        return entry;
    }

    /** Cached for the batch, whose events repeat the same lookup. Axon's repository knows the sagas started in it. */
    @Override
    public Set<String> findSagas(Class<?> type, AssociationValue association) {
        return VaultSagaStore.<List<Object>, Set<String>>memo("found sagas")
                .computeIfAbsent(List.of(type, association), key -> super.findSagas(type, association));
    }

    @Override
    public void insertSaga(Class<?> type, String id, Object saga, Set<AssociationValue> associations) {
        database.write(() -> super.insertSaga(type, id, saga, associations));
    }

    @Override
    public void updateSaga(Class<?> type, String id, Object saga, AssociationValues associations) {
        if (Arrays.equals(loaded().get(id), StorageJson.write(saga))
                && associations.addedAssociations().isEmpty()
                && associations.removedAssociations().isEmpty()) {
            return;
        }
        database.write(() -> {
            requireAsLoaded(type, id);
            super.updateSaga(type, id, saga, associations);
        });
    }

    @Override
    public void deleteSaga(Class<?> type, String id, Set<AssociationValue> associations) {
        database.write(() -> {
            requireAsLoaded(type, id);
            super.deleteSaga(type, id, associations);
        });
    }

    private void requireAsLoaded(Class<?> type, String id) {
        byte[] loaded = loaded().get(id);
        Entry<?> stored = super.loadSaga(type, id);
        if (loaded != null && (stored == null || !Arrays.equals(loaded, StorageJson.write(stored.saga())))) {
            throw new StaleSagaException();
        }
    }

    /** The state in which this unit of work found each saga. */
    private static Map<String, byte[]> loaded() {
        return memo("loaded sagas");
    }

    private static <K, V> Map<K, V> memo(String name) {
        return CurrentUnitOfWork.isStarted()
                ? CurrentUnitOfWork.get().root().getOrComputeResource(name, absent -> new HashMap<>())
                : new HashMap<>();
    }
}
