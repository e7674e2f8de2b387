package dev.memoir.server.startup;

import dev.memoir.common.runtime.InvalidSettingException;
import java.util.Locale;
import java.util.Map;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.boot.context.logging.LoggingApplicationListener;
import org.springframework.context.ApplicationListener;
import org.springframework.core.Ordered;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;

/** Reads {@code MEMOIR_LOG_FORMAT}, after the settings are loaded and before logging is set up. */
final class LogFormatListener implements ApplicationListener<ApplicationEnvironmentPreparedEvent>, Ordered {
    @Override
    public void onApplicationEvent(ApplicationEnvironmentPreparedEvent event) {
        ConfigurableEnvironment settings = event.getEnvironment();
        String format = settings.getProperty("memoir.log-format", "").strip().toLowerCase(Locale.ROOT);
        if (format.equals("json")) {
            settings.getPropertySources()
                    .addLast(new MapPropertySource("log format", Map.of("logging.structured.format.console", "ecs")));
        } else if (!format.isEmpty() && !format.equals("text")) {
            throw new InvalidSettingException("MEMOIR_LOG_FORMAT must be text or json.");
        }
    }

    @Override
    public int getOrder() {
        return LoggingApplicationListener.DEFAULT_ORDER - 1;
    }
}
