-- Format 1 stored sagas and deadlines under Java class names. This script is safe to repeat, and also runs after a restore.
CREATE TABLE renaming (class_name TEXT PRIMARY KEY, stable_name TEXT NOT NULL);

INSERT INTO renaming VALUES
    ('dev.memoir.command.cleanup.CleanupSaga', 'cleanup'),
    ('CleanupSaga', 'cleanup'),
    ('dev.memoir.command.cleanup.CleanupSaga$Step', 'cleanup.step'),
    ('dev.memoir.command.compaction.CompactionSaga', 'compaction'),
    ('CompactionSaga', 'compaction'),
    ('dev.memoir.command.compaction.CompactionSaga$Step', 'compaction.step'),
    ('dev.memoir.command.compaction.ThresholdSaga', 'compaction-threshold'),
    ('dev.memoir.command.compaction.UndoSaga', 'compaction-undo'),
    ('UndoSaga', 'compaction-undo'),
    ('dev.memoir.command.compaction.UndoSaga$Step', 'compaction-undo.step'),
    ('dev.memoir.command.erasure.ErasureSaga', 'erasure'),
    ('ErasureSaga', 'erasure'),
    ('dev.memoir.command.erasure.ErasureSaga$Step', 'erasure.step'),
    ('dev.memoir.command.erasure.RetentionSaga', 'retention'),
    ('RetentionSaga', 'retention'),
    ('dev.memoir.command.erasure.RetentionSaga$Sweep', 'retention.sweep'),
    ('dev.memoir.command.tiering.TieringSaga', 'tiering'),
    ('TieringSaga', 'tiering'),
    ('dev.memoir.command.tiering.TieringSaga$Sweep', 'tiering.sweep');

UPDATE SagaEntry SET sagaType = stable_name FROM renaming WHERE sagaType = class_name;
UPDATE AssociationValueEntry SET sagaType = stable_name FROM renaming WHERE sagaType = class_name;
UPDATE deadline SET saga_type = stable_name FROM renaming WHERE saga_type = class_name;
UPDATE deadline SET payload_type = stable_name FROM renaming WHERE payload_type = class_name;

DROP TABLE renaming;
