package dev.memoir.server.runtime.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.server.startup.StartupException;
import dev.memoir.server.testing.OwnServer;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.env.AbstractEnvironment;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;

class CorsOriginsTest {

    private static final String SETTING = "memoir.cors-origins";

    @Test
    void noOriginIsListedByDefaultOrByAnEmptyValue() {
        assertThat(read(Map.of())).isEmpty();
        assertThat(read(Map.of(SETTING, " "))).isEmpty();
    }

    @Test
    void originsAreWrittenAsABrowserSendsThem() {
        assertThat(read(Map.of(SETTING, "HTTPS://WIKI.example:443/, http://localhost:5173,http://[::1]:80,")))
                .containsExactlyInAnyOrder("https://wiki.example", "http://localhost:5173", "http://[::1]");
    }

    @Test
    void aSettingsFileMayGiveAList() {
        assertThat(read(Map.of(SETTING + "[0]", "https://a.example", SETTING + "[1]", "https://b.example:80")))
                .containsExactlyInAnyOrder("https://a.example", "https://b.example:80");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "*",
                "null",
                "app.example",
                "https://*.example",
                "https://app.example/chat",
                "https://ada@app.example",
                "https://app.example:65536",
                "ftp://app.example",
                "https://a.example https://b.example"
            })
    void whatIsNoExactOriginIsRefused(String text) {
        assertThatThrownBy(() -> read(Map.of(SETTING, "https://good.example," + text)))
                .hasMessageContainingAll("MEMOIR_CORS_ORIGINS", "'" + text + "'");
    }

    @Test
    void aBadOriginStopsTheStart() throws IOException {
        try (OwnServer server = new OwnServer(Optional.empty())) {
            assertThatThrownBy(() -> server.start(Map.of(SETTING, "*")))
                    .isInstanceOf(StartupException.class)
                    .hasMessageContaining("MEMOIR_CORS_ORIGINS");
        }
    }

    private static Set<String> read(Map<String, Object> settings) {
        ConfigurableEnvironment environment = new AbstractEnvironment() {};
        environment.getPropertySources().addFirst(new MapPropertySource("test", settings));
        return CorsOrigins.from(environment).origins();
    }
}
