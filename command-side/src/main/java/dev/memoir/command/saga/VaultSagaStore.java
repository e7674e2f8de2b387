package dev.memoir.command.saga;

import dev.memoir.command.database.Database;
import java.util.Set;
import org.axonframework.modelling.saga.AssociationValue;
import org.axonframework.modelling.saga.AssociationValues;
import org.axonframework.modelling.saga.repository.jdbc.JdbcSagaStore;
import org.axonframework.serialization.Serializer;

/** Axon's saga store, which reads without the write lock and takes it only to write. */
public final class VaultSagaStore extends JdbcSagaStore {

    private final Database database;

    public VaultSagaStore(Database database, Serializer serializer) {
        super(builder().connectionProvider(database::reader).serializer(serializer));
        this.database = database;
    }

    @Override
    public void insertSaga(Class<?> type, String id, Object saga, Set<AssociationValue> associations) {
        database.write(() -> super.insertSaga(type, id, saga, associations));
    }

    @Override
    public void updateSaga(Class<?> type, String id, Object saga, AssociationValues associations) {
        database.write(() -> super.updateSaga(type, id, saga, associations));
    }

    @Override
    public void deleteSaga(Class<?> type, String id, Set<AssociationValue> associations) {
        database.write(() -> super.deleteSaga(type, id, associations));
    }
}
