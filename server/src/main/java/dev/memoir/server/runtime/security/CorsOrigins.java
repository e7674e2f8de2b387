package dev.memoir.server.runtime.security;

import dev.memoir.common.runtime.InvalidSettingException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;

/** The other origins whose pages may call the API with a key, each written as a browser sends it. */
public record CorsOrigins(Set<String> origins) {

    private static final int LAST_PORT = 65_535;
    private static final Pattern ORIGIN =
            Pattern.compile("(?<scheme>https?)://(?<host>[a-z0-9_.-]+|\\[[0-9a-f:]+])(:(?<port>\\d{1,5}))?/?");

    /** Reads a list, or one text with commas. */
    public static CorsOrigins from(Environment environment) {
        return new CorsOrigins(
                Binder.get(environment)
                        .bind("memoir.cors-origins", Bindable.listOf(String.class))
                        .orElseGet(List::of)
                        .stream()
                        .filter(text -> !text.isBlank())
                        .map(CorsOrigins::parse)
                        .collect(Collectors.toUnmodifiableSet()));
    }

    boolean contains(@Nullable String origin) {
        return origin != null && origins.contains(origin);
    }

    private static String parse(String text) {
        Matcher origin = ORIGIN.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!origin.matches()) {
            throw invalid(text);
        }
        int usualPort = origin.group("scheme").equals("https") ? 443 : 80;
        int port = origin.group("port") == null ? usualPort : Integer.parseInt(origin.group("port"));
        if (port == 0 || port > LAST_PORT) {
            throw invalid(text);
        }
        return origin.group("scheme") + "://" + origin.group("host") + (port == usualPort ? "" : ":" + port);
    }

    private static InvalidSettingException invalid(String text) {
        return new InvalidSettingException("MEMOIR_CORS_ORIGINS (--cors-origins) must list exact origins, such as"
                + " https://app.example.com,http://localhost:5173, in ASCII and with no path or wildcard, not '"
                + text + "'.");
    }
}
