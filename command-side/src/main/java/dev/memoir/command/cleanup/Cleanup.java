package dev.memoir.command.cleanup;

import dev.memoir.command.runtime.saga.SagaDefinition;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
class Cleanup {

    @Bean
    SagaDefinition cleanupSaga() {
        return SagaDefinition.of("cleanup", CleanupSaga.class);
    }
}
