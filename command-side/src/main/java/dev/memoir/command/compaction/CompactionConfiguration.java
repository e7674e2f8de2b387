package dev.memoir.command.compaction;

import dev.memoir.command.adapter.openai.OpenAiLanguageModel;
import dev.memoir.command.port.LanguageModel;
import dev.memoir.command.runtime.saga.SagaDefinition;
import dev.memoir.command.runtime.saga.SagaGateway;
import dev.memoir.common.runtime.SettingValues;
import java.time.Duration;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
class CompactionConfiguration {
    @Bean
    SagaDefinition compactionSaga(
            SagaGateway gateway,
            @Value("${memoir.llm.url:}") String url,
            @Value("${memoir.llm.model:}") String model,
            @Value("${memoir.llm.api-key:}") String apiKey,
            @Value("${memoir.llm.timeout:}") String timeout) {
        LanguageModel llm = url.isBlank() && model.isBlank()
                ? null
                : new OpenAiLanguageModel(
                        url.strip(),
                        model.strip(),
                        apiKey.strip(),
                        SettingValues.duration("MEMOIR_LLM_TIMEOUT", timeout, Duration.ofSeconds(30)));
        return SagaDefinition.of("compaction", CompactionSaga.class, new CompactionStepRunner(gateway, llm));
    }

    @Bean
    SagaDefinition thresholdSaga() {
        return SagaDefinition.of("compaction-threshold", CompactionThresholdSaga.class);
    }

    @Bean
    SagaDefinition undoSaga() {
        return SagaDefinition.of("compaction-undo", CompactionUndoSaga.class);
    }
}
