package dev.memoir.command.extraction.extractor;

import dev.memoir.command.port.LanguageModel;
import dev.memoir.command.port.LanguageModel.UnusableAnswerException;
import java.io.IOException;
import java.util.List;

/** Asks an LLM for the facts in some messages, and keeps those that pass the checks in {@link LlmFactCheck}. */
public final class LlmFactExtractor implements FactExtractor {
    private final LanguageModel llm;

    public LlmFactExtractor(LanguageModel llm) {
        this.llm = llm;
    }

    @Override
    public Proposal extract(Input input) throws IOException {
        if (input.messages().stream().noneMatch(Turn::byPerson)) {
            return new Proposal(List.of(), List.of());
        }
        ShownInput shown = ShownInput.of(input);
        String task = ExtractionPrompt.task(input.instructions());
        try {
            return ask(task, shown);
        } catch (UnusableAnswerException first) {
            // The same request would mostly get the same answer.
            return ask(task + ExtractionPrompt.REMINDER, shown);
        }
    }

    private Proposal ask(String task, ShownInput shown) throws IOException {
        String answer = llm.answer(task, ExtractionPrompt.data(shown), LlmAnswer.format(shown));
        return new LlmFactCheck(shown).review(LlmAnswer.parse(answer));
    }
}
