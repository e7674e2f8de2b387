package dev.memoir.command.runtime.saga;

/**
 * The payload of a step that may wait long for a provider. Such steps run on threads of their own, which tenants share
 * fairly, so they hold up neither other sagas nor other tenants.
 */
public interface TenantStep {

    String tenant();
}
