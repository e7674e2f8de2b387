package dev.memoir.command.config;

import dev.memoir.command.adapter.openai.OpenAiLanguageModel;
import dev.memoir.command.port.LanguageModel;
import dev.memoir.common.runtime.SettingValues;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Chooses the LLM that writes summaries. Without its settings there is no such bean, and summaries are plain. */
@Configuration(proxyBeanMethods = false)
class LanguageModelConfiguration {

    @Bean
    @Nullable
    LanguageModel languageModel(
            @Value("${memoir.llm.url:}") String url,
            @Value("${memoir.llm.model:}") String model,
            @Value("${memoir.llm.api-key:}") String apiKey,
            @Value("${memoir.llm.timeout:}") String timeout) {
        return url.isBlank() && model.isBlank()
                ? null
                : new OpenAiLanguageModel(
                        url.strip(),
                        model.strip(),
                        apiKey.strip(),
                        SettingValues.duration("MEMOIR_LLM_TIMEOUT", timeout, Duration.ofSeconds(30)));
    }
}
