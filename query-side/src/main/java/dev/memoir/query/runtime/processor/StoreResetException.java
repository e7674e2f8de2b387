package dev.memoir.query.runtime.processor;

/** A read store no longer has the checkpoint that its processor is at. */
final class StoreResetException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    StoreResetException(String processor) {
        super("The read store '" + processor + "' was emptied or set back; resuming from where it now is");
    }
}
