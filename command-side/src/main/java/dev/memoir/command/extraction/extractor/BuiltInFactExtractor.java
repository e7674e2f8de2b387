package dev.memoir.command.extraction.extractor;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.extraction.SelectStatements;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.command.extraction.extractor.FactExtractor.Input;
import dev.memoir.command.extraction.extractor.FactExtractor.Proposal;
import dev.memoir.command.extraction.extractor.FactExtractor.ProposedFact;
import dev.memoir.command.extraction.extractor.FactExtractor.Turn;
import dev.memoir.command.runtime.saga.SagaGateway;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;

/** Keeps people's own sentences word for word. The query side picks them, since it has the embedding model. */
public final class BuiltInFactExtractor implements FactExtractor {

    /** The query reads nothing of any tenant's. */
    private static final Caller CALLER = Caller.saga(Caller.DEFAULT_TENANT, "extraction");

    /** Leaves half of the cores to requests, however many jobs are running. */
    private final Semaphore cores =
            new Semaphore(Math.max(1, Runtime.getRuntime().availableProcessors() / 2), true);

    private final SagaGateway gateway;

    public BuiltInFactExtractor(SagaGateway gateway) {
        this.gateway = gateway;
    }

    @Override
    public Proposal extract(Input input) {
        List<Turn> earlier = input.earlierTurns();
        String previous =
                earlier.isEmpty() ? null : earlier.get(earlier.size() - 1).content();
        List<ProposedFact> facts = new ArrayList<>();
        for (Turn turn : input.messages()) {
            if (turn.byPerson()) {
                select(new SelectStatements.Utterance(turn.content(), previous))
                        .forEach(statement -> facts.add(
                                new ProposedFact(statement, MemoryType.SEMANTIC, List.of(turn.id()), List.of())));
            }
            previous = turn.content();
        }
        return new Proposal(facts, List.of());
    }

    /** One message at a time, so that the running jobs take turns at the cores. */
    private List<String> select(SelectStatements.Utterance utterance) {
        cores.acquireUninterruptibly();
        try {
            return gateway.ask(new SelectStatements(CALLER, utterance)).statements();
        } finally {
            cores.release();
        }
    }
}
