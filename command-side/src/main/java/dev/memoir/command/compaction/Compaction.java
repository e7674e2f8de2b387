package dev.memoir.command.compaction;

import dev.memoir.api.value.Spans;
import dev.memoir.command.llm.ChatCompletions;
import dev.memoir.command.llm.LanguageModel;
import dev.memoir.command.saga.Errands;
import dev.memoir.command.saga.SagaDefinition;
import java.time.Duration;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
class Compaction {
    @Bean
    SagaDefinition compactionSaga(
            Errands errands,
            @Value("${memoir.llm.url:}") String url,
            @Value("${memoir.llm.model:}") String model,
            @Value("${memoir.llm.api-key:}") String apiKey,
            @Value("${memoir.llm.timeout:}") String timeout) {
        LanguageModel llm = url.isBlank() && model.isBlank()
                ? null
                : new ChatCompletions(
                        url.strip(),
                        model.strip(),
                        apiKey.strip(),
                        Spans.setting("MEMOIR_LLM_TIMEOUT", timeout, Duration.ofSeconds(30)));
        return SagaDefinition.of("compaction", CompactionSaga.class, new Compactor(errands, llm));
    }

    @Bean
    SagaDefinition thresholdSaga() {
        return SagaDefinition.of("compaction-threshold", ThresholdSaga.class);
    }

    @Bean
    SagaDefinition undoSaga() {
        return SagaDefinition.of("compaction-undo", UndoSaga.class);
    }
}
