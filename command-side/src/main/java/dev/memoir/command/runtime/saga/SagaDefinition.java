package dev.memoir.command.runtime.saga;

import java.util.List;

/**
 * Declares a saga, as a bean. It gets a tracking processor of its own, which begins at the log's first event and keeps
 * its position in the vault, so rebuilding the read stores does not touch it.
 *
 * <p>A saga is a plain class with Axon's annotations. Its fields are its state, and hold generated ids and numbers,
 * never what a user wrote. Its handlers may take a {@code DeadlineManager}, {@link SagaGateway}, an {@code InstantSource}
 * and any of the resources as parameters. Axon's test fixture wants the event or the deadline's payload before them.
 *
 * <p>Long work is done in bounded steps, each in a {@code @DeadlineHandler}: catch up, ask for a page, send commands
 * for it, and schedule the next step with a delay of zero, or end. A step holds no lock. Each of its commands commits
 * by itself; the saga's state and its new deadlines commit together when the handler returns. A step that throws, is
 * cut off by a crash, or finds that an event has changed the saga's state meanwhile is run again, so its commands must
 * be safe to repeat. One saga runs one step at a time, across all nodes.
 *
 * <p>An event that changes no state and schedules nothing costs no write, and may be handled again after a crash.
 *
 * @param name names the processor, and never changes
 */
public record SagaDefinition(String name, Class<?> type, List<Object> resources) {
    public static SagaDefinition of(String name, Class<?> type, Object... resources) {
        return new SagaDefinition(name, type, List.of(resources));
    }
}
