/**
 * Runs the sagas: their processors, their state and their deadlines, all stored in the vault.
 *
 * <p>A saga is a public class with {@code @Saga}, {@code @ProcessingGroup} and {@code @StoredAs}. Its fields hold
 * generated ids and numbers, never what a user wrote. Its handlers take Spring beans as parameters after the payload.
 *
 * <p>Long work runs in steps, each a {@code @DeadlineHandler} that queries a page, sends commands through {@link
 * SagaGateway}, and schedules the next step. Each command commits by itself. The saga's state and new deadlines commit
 * when the handler returns. A step runs again after a failure, a crash, or an event that changed the saga meanwhile,
 * so its commands must be safe to repeat. A saga runs one step at a time across all nodes. An event that changes no
 * state costs no write, and may be handled again after a crash. A deadline's payload is a {@link TenantStep}.
 */
@NullMarked
package dev.memoir.command.runtime.saga;

import org.jspecify.annotations.NullMarked;
