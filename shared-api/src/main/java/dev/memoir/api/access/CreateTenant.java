package dev.memoir.api.access;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Check;

/** Creates a tenant with its first admin key. Only the root key may. */
public record CreateTenant(Caller caller, String tenant, String name, String keyId, String secretHash)
        implements Command<TenantView> {

    public CreateTenant {
        Check.name("name", Check.present("name", name));
    }
}
