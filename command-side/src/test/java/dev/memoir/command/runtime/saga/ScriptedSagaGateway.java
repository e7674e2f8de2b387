package dev.memoir.command.runtime.saga;

import dev.memoir.api.message.Command;
import dev.memoir.api.message.Query;
import dev.memoir.api.status.AwaitVisible;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Stands for the rest of the application in a saga's fixture: it answers as it is told, and notes the commands. */
public final class ScriptedSagaGateway implements SagaGateway {
    private final Map<Class<?>, Function<Object, Object>> answers = new HashMap<>();
    private final List<Command<?>> sent = new ArrayList<>();

    public ScriptedSagaGateway() {
        on(AwaitVisible.class, query -> new AwaitVisible.Outcome(true));
    }

    public <M> ScriptedSagaGateway on(Class<M> type, Function<M, Object> answer) {
        answers.put(type, message -> answer.apply(type.cast(message)));
        return this;
    }

    public List<Command<?>> sent() {
        return sent;
    }

    public <C> List<C> sent(Class<C> type) {
        return sent.stream().filter(type::isInstance).map(type::cast).toList();
    }

    @Override
    @SuppressWarnings("unchecked") // The test's script gives the right type.
    public <R> R ask(Query<R> query) {
        return (R) answers.get(query.getClass()).apply(query);
    }

    @Override
    @SuppressWarnings("unchecked") // The test's script gives the right type.
    public <R> R send(Command<R> command) {
        sent.add(command);
        return (R) answers.get(command.getClass()).apply(command);
    }
}
