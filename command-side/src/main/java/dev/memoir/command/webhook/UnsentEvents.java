package dev.memoir.command.webhook;

import dev.memoir.api.audit.AuditItem;
import dev.memoir.api.audit.ListEvents;
import dev.memoir.api.audit.LogRange;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.value.JsonText;
import dev.memoir.command.runtime.saga.SagaGateway;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.springframework.stereotype.Component;

/** Reads a webhook's next events from the audit log's rows, so a receiver that asks about an event finds it. */
@Component
final class UnsentEvents {
    /** A page holds up to 4 MB until its data is dropped, and every delivery may want one at the same moment. */
    private static final int READS_AT_ONCE = 2;

    private final Semaphore reads = new Semaphore(READS_AT_ONCE, true);
    private final SagaGateway gateway;

    UnsentEvents(SagaGateway gateway) {
        this.gateway = gateway;
    }

    /** The items have no data, so that a slow receiver holds no users' text in memory. */
    List<AuditItem> of(StoredWebhook webhook, int limit) {
        Caller caller = Caller.saga(webhook.tenant(), "webhook");
        gateway.catchUp(caller);
        LogRange range = new LogRange(webhook.position(), LogRange.END, false, limit);
        reads.acquireUninterruptibly();
        try {
            return gateway.ask(new ListEvents(caller, null, webhook.settings().types(), range)).items().stream()
                    .map(UnsentEvents::withoutData)
                    .toList();
        } finally {
            reads.release();
        }
    }

    private static AuditItem withoutData(AuditItem item) {
        return new AuditItem(
                item.position(),
                item.type(),
                item.at(),
                item.actor(),
                item.correlationId(),
                item.stream(),
                item.stream(),
                null,
                item.version(),
                item.erased(),
                JsonText.EMPTY_OBJECT,
                null);
    }
}
