package dev.memoir.server.runtime.http;

import dev.memoir.api.value.Expected;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Converts between versions and ETags. An ETag is the version in quotes. */
final class EntityTags {

    /** Also accepts weak and unquoted tags, since compressing proxies weaken them and shells strip quotes. */
    private static final Pattern TAG = Pattern.compile("(?:W/)?(\"?)(\\d{1,18})\\1");

    private EntityTags() {}

    static String of(long version) {
        return "\"" + version + "\"";
    }

    /** Parses {@code If-Match}. A tag that this server cannot have issued matches no version. */
    static Expected expected(@Nullable String ifMatch) {
        if (ifMatch == null || ifMatch.strip().equals("*")) {
            return Expected.ANY;
        }
        return new Expected(Arrays.stream(ifMatch.split(",", -1))
                .map(tag -> TAG.matcher(tag.strip()))
                .filter(Matcher::matches)
                .map(tag -> Long.valueOf(tag.group(2)))
                .toList());
    }
}
