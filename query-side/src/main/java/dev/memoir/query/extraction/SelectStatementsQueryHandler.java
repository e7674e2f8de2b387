package dev.memoir.query.extraction;

import dev.memoir.api.extraction.SelectStatements;
import dev.memoir.query.port.embedding.DefaultEmbedder;
import org.axonframework.queryhandling.QueryHandler;
import org.springframework.stereotype.Component;

@Component
class SelectStatementsQueryHandler {

    private final StatementSelector selector;

    SelectStatementsQueryHandler(DefaultEmbedder embedder) {
        selector = new StatementSelector(embedder, StatementModel.bundled());
    }

    @QueryHandler
    SelectStatements.Selected handle(SelectStatements query) {
        return new SelectStatements.Selected(selector.select(query.message()));
    }
}
