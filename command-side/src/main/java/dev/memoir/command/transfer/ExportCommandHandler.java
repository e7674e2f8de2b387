package dev.memoir.command.transfer;

import dev.memoir.api.caller.Scope;
import dev.memoir.api.transfer.FixMoment;
import java.time.InstantSource;
import org.axonframework.commandhandling.CommandHandler;
import org.springframework.stereotype.Component;

@Component
record ExportCommandHandler(InstantSource clock) {

    /** A tenant's commands run one at a time, so each of its writes with an earlier time is in the log by the reply. */
    @CommandHandler
    FixMoment.Fixed handle(FixMoment command) {
        command.caller().require(Scope.READ);
        return new FixMoment.Fixed(clock.instant());
    }
}
