package dev.memoir.server.erasure;

import dev.memoir.api.erasure.AwaitErasureRoom;
import dev.memoir.api.erasure.ErasureView;
import dev.memoir.api.erasure.RequestErasure;
import dev.memoir.api.erasure.Target;
import dev.memoir.api.value.Ids;
import dev.memoir.server.runtime.http.Exchange;

/** Asks for an erasure, for every API that offers one. */
public final class Erasures {
    private Erasures() {}

    /** Returns once reads hide the target. */
    public static ErasureView request(Exchange exchange, Target target) {
        RequestErasure request = new RequestErasure(exchange.caller(), Ids.erasure(), target);
        exchange.ask(new AwaitErasureRoom(exchange.caller()));
        return exchange.write(request);
    }
}
